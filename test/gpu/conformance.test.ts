import { builtInScenes } from '@pellucid/core';
import { expect, test } from 'vitest';
import { RERUNS, useProof } from './testing/conformance.ts';
import { differences } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { soup } from './testing/scenes.ts';

const prove = useProof();
const render = useRenderer();
const renderInFewBands = useRenderer({ fragmentBudget: 32 * 1024 });

prove('as built', ({ subject }) => RERUNS || subject !== 'reference');
// On hardware, fragments arrive in any order. Another order of the triangles stands in for that.
if (RERUNS) prove('shuffled', ({ keepsOrder }) => !keepsOrder, { shuffle: true });

const SIZE = { width: 80, height: 60 };

test.each([
  { counters: 1, inverse: true },
  { counters: 2, inverse: true },
  { counters: 7, inverse: false },
  { counters: 1024, inverse: true },
])('the S-buffer gives the same image with %o', async (params) => {
  const frame = await render(soup(5), { ...SIZE, method: { id: 's-buffer', ...params } });
  expect(frame.stats.exact).toBe(true);
  expect(differences(frame, await render(soup(5), { ...SIZE, method: 'l-buffer' }), 0)).toEqual([]);
});

test('the prefix sum carries across three levels of blocks', async () => {
  const [scene, size] = [soup(5, 8), { width: 640, height: 480 }];
  const frame = await render(scene, { ...size, method: 'prefix-sum' });
  expect(frame.stats.exact).toBe(true);
  expect(differences(frame, await render(scene, { ...size, method: 's-buffer' }), 0)).toEqual([]);
});

// Most of the time is `reference`'s, so one scene stands for all on the second driver.
const scenes = builtInScenes.filter(({ id }) => RERUNS || id === 'needle-tree');

test.each(scenes)('$id matches the reference, whole and in bands', async ({ id, create }) => {
  const size = id === 'ribbons' ? { width: 32, height: 24 } : { width: 64, height: 48 };
  const [scene, fields] = [create(), { ...size, opacity: 0.4 }];
  const frame = await render(scene, fields);
  const expected = await render(scene, { ...fields, method: 'reference' });
  expect(differences(frame, expected).length).toBeLessThan(0.004 * size.width * size.height);
  // Not `stored`: in a deep scene, `auto` leaves out the layers behind a saturated pixel.
  expect(frame.stats.fragments.generated / expected.stats.fragments.generated).toBeCloseTo(1, 2);
  const banded = await renderInFewBands(scene, fields);
  expect(differences(banded, frame, 0)).toEqual([]);
});
