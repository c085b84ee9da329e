import { buildScene, square } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../packages/core/src/scene/random.ts';
import { add, cross, normalize, scale } from '../../packages/core/src/scene/vector.ts';
import { differences } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLUE, GREEN, paint, RED } from './testing/scenes.ts';

const render = useRenderer();

/** A turn and a shift, and a camera that they leave looking at the plane z = 0.3 from a slant. */
function poseOf(seed) {
  const random = seededRandom(seed);
  const vector = () => [random() - 0.5, random() - 0.5, random() - 0.5];
  const z = normalize(vector());
  const x = normalize(cross(vector(), z));
  const [y, shift] = [cross(z, x), scale(vector(), 5)];
  const place = (point) => [x, y, z].map((axis, i) => scale(axis, point[i])).reduce(add, shift);
  const camera = { position: place([1, 0.5, 4]), target: place([0, 0, 0.3]), fovY: 12 };
  const shifted = (by) => Float64Array.from([...x, 0, ...y, 0, ...z, 0, ...place(by), 1]);
  return { place, camera, shifted };
}

const pointsOf = ({ positions }) =>
  Array.from({ length: positions.length / 3 }, (_, i) => [...positions.slice(3 * i, 3 * i + 3)]);

/** Each gives squares of these half-sides in the plane z = 0.3 of a pose. */
const WAYS = {
  'turned by a node': (pose, sides) =>
    sides.map((side) => ({ ...square(0.3, side), transform: pose.shifted([0, 0, 0]) })),
  'saved with six decimals': (pose, sides) =>
    sides.map((side) => {
      const shape = square(0.3, side);
      const positions = pointsOf(shape).flatMap(pose.place);
      return { ...shape, positions: positions.map((value) => Number(value.toFixed(6))) };
    }),
  'as instances': (pose, sides) => {
    const shape = square(0.3, 2);
    return sides.map((side) => ({ ...shape, transform: pose.shifted([side / 5, -side / 7, 0]) }));
  },
};

describe.each(['auto', 's-buffer', 'reference'])('with %s', (method) => {
  test.each(Object.keys(WAYS))('coplanar faces keep their order, %s', async (way) => {
    for (const seed of [1, 2, 3, 4]) {
      const pose = poseOf(seed);
      const sides = seed % 2 ? [3.1, 1.3, 2.2, 1.7] : [1.3, 3.1, 1.7, 2.2];
      const [first, second, third, fourth] = WAYS[way](pose, sides);
      const scene = buildScene([
        paint(first, RED, 1),
        paint(second, GREEN, 1),
        paint(third, RED, 0.5),
        paint(fourth, BLUE, 0.5),
      ]);
      const fields = { width: 16, height: 16, shading: 'unlit', camera: pose.camera, method };
      const pixels = new Uint8Array(4 * 16 * 16).map((_, i) => [137, 137, 188, 255][i % 4]);
      expect(differences(await render(scene, fields), { pixels })).toEqual([]);
    }
  });
});

test('faces a hair apart go by depth', async () => {
  const pose = poseOf(1);
  const lifted = { ...square(0.3001, 2), transform: pose.shifted([0, 0, 0]) };
  const [under] = WAYS['turned by a node'](pose, [3]);
  const scene = buildScene([paint(lifted, BLUE, 1), paint(under, RED, 1)]);
  expect(scene.parts.map(({ sharedPlanes }) => sharedPlanes)).toEqual([undefined, undefined]);
  const frame = await render(scene, { width: 1, height: 1, shading: 'unlit', camera: pose.camera });
  expect([...frame.pixels]).toEqual([0, 0, 255, 255]);
});
