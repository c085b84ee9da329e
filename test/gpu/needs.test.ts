import { parseRenderRequest } from '@pellucid/core';
import { expect, test } from 'vitest';
import { GPU_METHODS } from './testing/methods.ts';
import { useAdapter, useRenderer } from './testing/renderer.ts';
import { SOUP_VIEWS, soup } from './testing/scenes.ts';

const renderer = useAdapter();
const render = useRenderer();
const renderInBands = useRenderer({ fragmentBudget: 32 * 1024 });

const SIZE = { width: 64, height: 48, opacity: 0.5 };

test.each(GPU_METHODS.filter((id) => id !== 'auto'))(
  '%s needs the same bytes in bands, and after any other frame',
  async (method) => {
    const [scene, fields] = [soup(4, 60), { ...SIZE, method }];
    await render(scene, { ...fields, ...SOUP_VIEWS.inside }, { keep: true });
    const { neededBytes, memoryBytes } = (await render(scene, fields)).stats;
    expect(neededBytes).toBe((await renderInBands(scene, fields)).stats.neededBytes);
    expect(neededBytes).toBeLessThan(memoryBytes);
  },
);

test('each fragment costs what its method says', async () => {
  const stats = async (method, zoom) => {
    const camera = { azimuth: 40, elevation: 25, zoom };
    return (await render(soup(4, 60), { ...SIZE, method, camera })).stats;
  };
  for (const [method, bytes] of Object.entries({
    's-buffer': 16,
    'linked-list': 20,
    'k-buffer': 0,
  })) {
    const [near, far] = [await stats(method, 2), await stats(method, 1)];
    const more = near.fragments.generated - far.fragments.generated;
    expect(more).toBeGreaterThan(1000);
    expect(near.neededBytes - far.neededBytes).toBe(bytes * more);
  }
});

test.each(['auto', 'linked-list', 'k-plus'])(
  "a job's figures for %s do not follow the frames before",
  async (method) => {
    const scene = soup(4, 60);
    const figures = async (view) => {
      const request = parseRenderRequest({ scene: 'test', ...SIZE, ...view, method });
      const { stats } = await renderer().study(scene, request);
      const { neededBytes, memoryBytes, geometryPasses, bands, fragments } = stats;
      return { neededBytes, memoryBytes, geometryPasses, bands, fragments };
    };
    const first = await figures({});
    expect(await figures(SOUP_VIEWS.inside)).not.toEqual(first);
    expect(await figures({})).toEqual(first);
    renderer().release(scene);
  },
);
