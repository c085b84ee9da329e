import { buildScene, createMaterial, gpuSceneBytes, sceneBytes, sphere } from '@pellucid/core';
import { expect, test } from 'vitest';
import { sceneFootprint } from './scene-footprint.ts';

const part = (shape, changes) => ({ name: 'part', ...shape, material: createMaterial(changes) });
const ball = (rings) => sphere([0, 0, 0], 1, rings);

test('a triangle takes about 50 bytes, a vertex 24, and an instance little', () => {
  const shape = ball(50);
  const [triangles, vertices] = [shape.indices.length / 3, shape.positions.length / 3];
  const alone = gpuSceneBytes(buildScene([part(shape)]));
  expect((alone - 24 * vertices) / triangles).toBeCloseTo(50, -1);
  const transform = Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
  const copies = buildScene(Array.from({ length: 10 }, () => ({ ...part(shape), transform })));
  expect(gpuSceneBytes(copies)).toBeLessThan(1.1 * alone);
});

test('a shared texture counts once, with its mipmaps', () => {
  const bitmap = { width: 8, height: 2, data: new Uint8Array(64) };
  const bytesOf = (first, second) =>
    gpuSceneBytes(buildScene([part(ball(2), first), part(ball(2), second)]));
  const textured = bytesOf({ colorTexture: { bitmap } }, { emissiveTexture: { bitmap } });
  expect(textured - bytesOf()).toBe(4 * (16 + 4 + 2 + 1));
});

test('each simplified copy counts once, without the vertices that it shares', () => {
  const [scene, copy] = [buildScene([part(ball(9))]), buildScene([part(ball(3))])];
  const alone = sceneBytes(scene) + gpuSceneBytes(scene);
  expect(sceneFootprint(scene, [])).toBe(alone);
  expect(sceneFootprint(scene, [copy, copy, scene])).toBe(
    alone + copy.indices.byteLength + gpuSceneBytes(copy),
  );
});
