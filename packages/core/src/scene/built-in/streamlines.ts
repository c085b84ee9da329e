import { buildScene, type Mesh } from '../build-scene.ts';
import { seededRandom } from '../random.ts';
import { createMaterial, type Scene } from '../scene.ts';
import { hueColor } from './shapes.ts';

const SEGMENTS = 64;

/** Each holds the lines between two distances from the vortex's own circle, whose radius is 1. */
const REGIONS = [
  { name: 'core', lines: 300, from: 0.02, to: 0.2, alpha: 0.9 },
  { name: 'middle', lines: 600, from: 0.2, to: 0.48, alpha: 0.3 },
  { name: 'outer flow', lines: 900, from: 0.48, to: 0.8, alpha: 0.14 },
];

/** Lines wind on nested tori: near the core mostly along it, and farther out round it. */
function flow(
  { name, lines, from, to, alpha }: (typeof REGIONS)[number],
  random: () => number,
): Mesh {
  const [positions, colors, speeds, indices]: number[][] = [[], [], [], []];
  for (let line = 0; line < lines; line++) {
    const radius = from + (to - from) * random();
    const [along, round] = [2 * Math.PI * random(), 2 * Math.PI * random()];
    const color = hueColor(0.1 - 0.68 * radius + 0.04 * random(), alpha);
    for (let step = 0; step <= SEGMENTS; step++) {
      const time = step / SEGMENTS;
      const [u, v] = [along + time * (3.2 - 2.2 * radius), round + time * 4.5];
      const out = 1 + radius * Math.cos(v);
      if (step > 0) indices.push(speeds.length - 1, speeds.length);
      positions.push(out * Math.cos(u), radius * Math.sin(v), out * Math.sin(u));
      colors.push(...color);
      speeds.push(Math.hypot(out * (3.2 - 2.2 * radius), 4.5 * radius));
    }
  }
  return {
    name,
    kind: 'segments',
    ...{ positions, colors, indices },
    arrays: [{ name: 'speed', on: 'vertices', components: 1, values: speeds }],
    material: createMaterial({ alphaMode: 'blend' }),
  };
}

/** A swirling vortex ring, as dense see-through lines, with their speed as a data array. */
export function streamlines(): Scene {
  const random = seededRandom(3);
  return buildScene(REGIONS.map((region) => flow(region, random)));
}
