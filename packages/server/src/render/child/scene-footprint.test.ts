import { createMaterial, gpuSceneBytes, sceneBytes } from '@pellucid/core';
import { expect, test } from 'vitest';
import { sceneFootprint } from './scene-footprint.ts';

function sceneOf(triangles, more = {}) {
  const vertices = { positions: new Float32Array(9), colors: null, uvs: null };
  return {
    ...vertices,
    indices: new Uint32Array(3 * triangles),
    parts: [{ firstTriangle: 0, triangleCount: triangles, material: createMaterial() }],
    ...more,
  };
}

test('a triangle takes 144 bytes and a vertex 24, and more for colours and uvs', () => {
  const stream = new Float32Array(12);
  const kinds = [{}, { colors: stream }, { colors: stream, uvs: stream }];
  expect(kinds.map((more) => gpuSceneBytes(sceneOf(10, more)))).toEqual([1512, 2040, 2520]);
});

test('a shared texture counts once, with its mipmaps', () => {
  const bitmap = { width: 8, height: 2, data: new Uint8Array(64) };
  const parts = [{ colorTexture: { bitmap } }, { emissiveTexture: { bitmap } }].map((changes) => ({
    firstTriangle: 0,
    triangleCount: 0,
    material: createMaterial(changes),
  }));
  expect(gpuSceneBytes(sceneOf(0, { parts }))).toBe(3 * 24 + 4 * (16 + 4 + 2 + 1));
});

test('each simplified copy counts once, without the vertices that it shares', () => {
  const [scene, copy] = [sceneOf(100), sceneOf(10)];
  const alone = sceneBytes(scene) + 100 * 144 + 3 * 24;
  expect(sceneFootprint(scene, [])).toBe(alone);
  expect(sceneFootprint(scene, [copy, copy, scene])).toBe(alone + 10 * (144 + 12) + 3 * 24);
});
