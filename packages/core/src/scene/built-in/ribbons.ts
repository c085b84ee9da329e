import { buildScene } from '../build-scene.ts';
import { seededRandom } from '../random.ts';
import { createMaterial, type Scene } from '../scene.ts';
import { addScaled, cross, normalize, scale } from '../vector.ts';
import { hueColor, randomDirection } from './shapes.ts';

const RIBBONS = 1600;
const SEGMENTS = 20;
const HALF_WIDTH = 0.092;

/** In radians, about the ball's centre. */
const SWEEP = 5.4;

/** A ball of twisting ribbons in no order, about 150 layers deep: a scene for k-buffers to cull. */
export function ribbons(): Scene {
  const random = seededRandom(3);
  const [positions, normals, colors, indices]: number[][] = [[], [], [], []];
  for (let ribbon = 0; ribbon < RIBBONS; ribbon++) {
    const axis = randomDirection(random);
    const start = normalize(cross(axis, randomDirection(random)));
    const quarter = cross(axis, start);
    const [from, to] = [random(), random()].map((share) => Math.sqrt(share));
    const [lean, twist] = [Math.PI * random(), 6 * random() - 3];
    const color = hueColor(random(), 1);
    for (let i = 0; i <= SEGMENTS; i++) {
      const share = i / SEGMENTS;
      const [angle, roll] = [SWEEP * share, lean + twist * share];
      const outward = addScaled(scale(start, Math.cos(angle)), quarter, Math.sin(angle));
      const centre = scale(outward, from + (to - from) * share);
      const across = addScaled(scale(axis, Math.cos(roll)), outward, Math.sin(roll));
      const normal = addScaled(scale(outward, Math.cos(roll)), axis, -Math.sin(roll));
      const at = positions.length / 3;
      if (i > 0) indices.push(at - 2, at, at - 1, at - 1, at, at + 1);
      for (const side of [-HALF_WIDTH, HALF_WIDTH]) {
        positions.push(...addScaled(centre, across, side));
        normals.push(...normal);
        colors.push(...color);
      }
    }
  }
  const material = createMaterial();
  return buildScene([{ name: 'ribbons', positions, normals, colors, indices, material }]);
}
