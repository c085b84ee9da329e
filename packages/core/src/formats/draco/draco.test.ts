import { expect, test } from 'vitest';
import { atCorners, load } from '../testing/load.ts';
import { drc } from '../testing/mesh-samples.ts';

test.each([true, false])('reads colours and opacity, sequential: %s', async (sequential) => {
  const colors = [255, 0, 0, 51, 255, 0, 0, 51, 255, 0, 0, 51];
  const scene = await load({ 'a.drc': await drc({ colors, sequential }) });
  expect(atCorners(scene, 'colors', 4).join(' ')).toBe('1,0,0,0.2 1,0,0,0.2 1,0,0,0.2');
  expect(scene.bounds).toEqual({ min: [0, 0, 0], max: [1, 1, 0] });
});

test('refuses too many faces before it decodes them', async () => {
  const header = (await drc()).slice(0, 11);
  const loading = load({ 'a.drc': Uint8Array.of(...header, 255, 255, 255, 127, 3) });
  await expect(loading).rejects.toThrow('--max-triangles');
});
