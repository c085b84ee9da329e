import { seededRandom } from '../../../packages/core/src/scene/random.ts';
import {
  add,
  cross,
  dot,
  normalize,
  scale,
  subtract,
} from '../../../packages/core/src/scene/vector.ts';
import { toBytes } from './pixels.ts';

// A ray caster for convex bodies, each a list of half-spaces. It has no triangles, and shares
// nothing with the renderer: a cut body is the same list with one more.

export const halfSpacesOf = (min, max) =>
  [0, 1, 2].flatMap((axis) =>
    [
      [max, 1],
      [min, -1],
    ].map(([point, sign]) => ({ point, normal: [0, 1, 2].map((i) => sign * (i === axis)) })),
  );

function crossings(origin, ray, body) {
  let [enter, leave] = [{ t: -Infinity }, { t: Infinity }];
  for (const { point, normal, cap = true } of body.halfSpaces) {
    const t = dot(normal, subtract(point, origin)) / dot(normal, ray);
    if (dot(normal, ray) < 0 && t > enter.t) enter = { t, cap, body };
    if (dot(normal, ray) > 0 && t < leave.t) leave = { t, cap, body };
  }
  return enter.t < leave.t ? [enter, leave].filter(({ cap }) => cap) : [];
}

/** The bytes of each pixel on white, or null where the outline of a face is too near to tell. */
export function castRays(bodies, { width, height, camera: { position, target, fovY } }) {
  const forward = normalize(subtract(target, position));
  const right = normalize(cross(forward, [0, 1, 0]));
  const step = (2 * Math.tan((fovY * Math.PI) / 360)) / height;
  const colorAt = (x, y) => {
    const across = add(scale(right, x - width / 2), scale(cross(right, forward), height / 2 - y));
    const ray = add(forward, scale(across, step));
    const hits = bodies.flatMap((body) => crossings(position, ray, body)).sort((a, b) => b.t - a.t);
    const over = (behind, { body: { rgb, alpha } }) =>
      behind.map((value, i) => value + alpha * (rgb[i] - value));
    return toBytes(hits.reduce(over, [1, 1, 1]));
  };
  return Array.from({ length: width * height }, (_, pixel) => {
    const [x, y] = [(pixel % width) + 0.5, Math.floor(pixel / width) + 0.5];
    const colors = [0, 1, 2, 3, 4].map((i) =>
      colorAt(x + [0, -0.1, 0.1, -0.1, 0.1][i], y + [0, -0.1, -0.1, 0.1, 0.1][i]),
    );
    return colors.every((color) => `${color}` === `${colors[0]}`) ? colors[0] : null;
  });
}

/** Eight boxes that do not touch, with random rules, explosion and sections; and the bodies that show. */
export function randomAssembly(seed) {
  const random = seededRandom(seed);
  const three = (make) => [0, 1, 2].map(make);
  const boxes = Array.from({ length: 8 }, (_, i) => {
    const min = three((axis) => ((i >> axis) & 1) - 1 + 0.2 * random() + 0.02);
    return { min, max: min.map((low) => low + 0.5 + 0.25 * random()), rgb: three(random) };
  });
  const [low, high] = [
    [Math.min, 'min'],
    [Math.max, 'max'],
  ].map(([most, end]) => three((i) => most(...boxes.map((box) => box[end][i]))));
  const explode = seed % 2 ? random() : 0;
  const sections = Array.from({ length: 1 + (seed % 3) }, (_, i) => ({
    point: three(() => 0.5 * random()),
    normal: three(() => random() - 0.3),
    ...(i === 2 && { cap: false }),
  }));
  const [hidden, solid, red] = [0, 1, 2].map((i) => (seed + 3 * i) % 8);
  const parts = [
    { ids: [hidden], hide: true },
    { match: `BOX ${solid}`, opacity: 1 },
    { match: `*${red}`, color: '#ff0000', opacity: 0.6 },
  ];
  const bodies = boxes.flatMap(({ min, max, rgb }, i) => {
    const offset = scale(subtract(add(min, max), add(low, high)), explode / 2);
    const halfSpaces = [...halfSpacesOf(add(min, offset), add(max, offset)), ...sections];
    const alpha = i === solid ? 1 : i === red ? 0.6 : 0.3;
    return i === hidden ? [] : [{ halfSpaces, rgb: i === red ? [1, 0, 0] : rgb, alpha }];
  });
  return { boxes, bodies, fields: { parts, explode, sections, opacity: 0.3 } };
}
