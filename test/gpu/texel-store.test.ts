import { buildScene, square } from '@pellucid/core';
import { expect, test, vi } from 'vitest';
import { noiseTexture, withUvs } from './testing/materials.ts';
import { differences } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { FRONT, paint } from './testing/scenes.ts';

// A piece of the store is a gigabyte. Here it is two layers of one row each.
vi.mock('../../packages/core/src/frame/constants.ts', async (original) => {
  const [constants, small] = [await original(), { LAYER_BITS: 13, PIECE_BITS: 14 }];
  return { ...constants, ...small, SHARED_CONSTANTS: { ...constants.SHARED_CONSTANTS, ...small } };
});

const render = useRenderer();

const cardOf = (side) =>
  buildScene([
    paint(withUvs(square(0, 1)), [1, 1, 1], 0.9, { colorTexture: noiseTexture(side, 1) }),
  ]);

test('textures that fill four pieces are read from all of them, and more are refused', async () => {
  const [scene, fields] = [cardOf(220), { ...FRONT, width: 8, height: 150 }];
  const expected = await render(scene, { ...fields, method: 'reference' });
  const fast = { ...fields, method: 'unsorted' };
  expect(differences(await render(scene, fast), expected)).toEqual([]);
  await expect(render(cardOf(230), fast)).rejects.toThrow(/scale them down/);
});
