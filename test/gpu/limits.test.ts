import { buildScene, builtInScenes } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { differences, expectColor, pixelAt, toBytes } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLUE, FRONT, GREEN, quad, RED, shuffled, soup, stack } from './testing/scenes.ts';

// What each method does at the edge of what it can hold.

const render = useRenderer();
const renderWithoutFloatBlending = useRenderer({ wantedFeatures: [] });

const PIXEL = { ...FRONT, width: 1, height: 1 };

/** A layer at each depth, each of another colour, in no order. */
const layersAt = (depths) =>
  buildScene([
    stack(
      shuffled(
        depths.map((z, i) => [z, [i % 2, (i % 3) / 2, i / depths.length, 0.1]]),
        1,
      ),
    ),
  ]);
const evenDepths = (count) => Array.from({ length: count }, (_, i) => -i / count);

async function expectStored(scene, method, stored) {
  const frame = await render(scene, { ...PIXEL, method });
  const exact = await render(scene, PIXEL);
  expect(frame.stats.fragments.stored).toBe(stored);
  expect(frame.stats.exact).toBe(stored === exact.stats.maxLayers);
  if (frame.stats.exact) expectColor(pixelAt(frame), pixelAt(exact));
  return frame.stats;
}

test('a fixed array is exact until it is full, and then names its slots', async () => {
  await expectStored(layersAt(evenDepths(100)), { id: 'fixed-array', slots: 100 }, 100);
  const full = await expectStored(
    layersAt(evenDepths(101)),
    { id: 'fixed-array', slots: 100 },
    100,
  );
  expect(full.reason).toContain('slots is 100, and the deepest pixel has 101');
});

test('a linked list that overflows is drawn again', async () => {
  const stats = await expectStored(layersAt(evenDepths(9)), 'linked-list', 9);
  expect(stats.geometryPasses).toBe(2);
});

test.each([
  ['depth-peeling', 1, 10],
  ['dual-depth-peeling', 2, 6],
])('%s takes off %i a pass', async (id, each, passes) => {
  const scene = layersAt(evenDepths(9));
  expect((await expectStored(scene, id, 9)).geometryPasses).toBe(passes);
  expect((await expectStored(scene, { id, maxPasses: 3 }, 3 * each)).reason).toContain('maxPasses');
});

test('of many coplanar layers, depth peeling keeps all and dual peeling says that it did not', async () => {
  const scene = layersAt(Array(6).fill(0));
  await expectStored(scene, 'depth-peeling', 6);
  expect((await expectStored(scene, 'dual-depth-peeling', 4)).reason).toContain('coplanar');
});

describe('buckets', () => {
  const depthRange = 'exact';
  // Twelve layers within the first of 32 equal intervals, and one far behind.
  const bunched = layersAt([...evenDepths(12).map((z) => z / 40), -1]);

  test.each([true, false])('hold 32 evenly spread layers a pass (pairs: %s)', async (pairs) => {
    const method = { id: 'bucket', depthRange, pairs };
    await expectStored(layersAt(evenDepths(32)), method, 32);
    await expectStored(layersAt(evenDepths(64)), method, 32);
    await expectStored(layersAt(evenDepths(64)), { ...method, passes: 2 }, 64);
  });

  test('lose bunched layers, unless they adapt', async () => {
    await expectStored(bunched, { id: 'bucket', depthRange, pairs: false }, 2);
    await expectStored(bunched, { id: 'bucket', depthRange }, 3);
    await expectStored(bunched, { id: 'bucket', depthRange, passes: 2 }, 5);
    await expectStored(bunched, { id: 'adaptive-bucket', depthRange }, 13);
  });

  test('that adapt share out more layers than they are', async () => {
    const method = { id: 'adaptive-bucket', depthRange };
    await expectStored(layersAt(evenDepths(64)), method, 32);
    await expectStored(layersAt(evenDepths(64)), { ...method, passes: 2, pairs: true }, 64);
  });
});

test.each([
  [{ id: 'bucket', passes: 2, depthRange: 'exact' }, 0],
  ['adaptive-bucket', 0],
  ['dual-depth-peeling', 0],
  ['weighted-blended', 2],
  ['moments', 16],
])('%o works without float blending', async (method, tolerance) => {
  const [scene, fields] = [soup(7), { width: 64, height: 48, method }];
  const frame = await renderWithoutFloatBlending(scene, fields);
  const usual = await render(scene, fields);
  expect(differences(frame, usual, tolerance)).toEqual([]);
  expect(frame.stats.fragments).toEqual(usual.stats.fragments);
});

test.each(['weighted-blended', 'moments'])(
  '%s gets coverage right, and favours the near',
  async (method) => {
    const same = buildScene([quad(1, RED, 0.5), quad(0, RED, 0.25)]);
    expectColor(pixelAt(await render(same, { ...FRONT, method })), toBytes([1, 0.375, 0.375]));
    const three = buildScene([quad(0, GREEN, 0.5), quad(1, RED, 0.5), quad(-1, BLUE, 0.5)]);
    const [red, green, blue] = pixelAt(await render(three, { ...FRONT, method }));
    expect(red).toBeGreaterThan(green + 10);
    expect(green).toBeGreaterThan(blue + 10);
  },
);

// The mean error of a channel over covered pixels, in 8-bit steps, at 128x128 and opacity 0.3.
describe.each([
  ['shells', 0],
  ['hairball', 1],
])('on %s, an approximate method stays within its stated error', (id, column) => {
  const scene = builtInScenes.find((builtIn) => builtIn.id === id).create();
  const draw = (method) => render(scene, { width: 128, height: 128, opacity: 0.3, method });
  let exact: Awaited<ReturnType<typeof draw>>;

  test.each([
    ['bucket', [0.1, 9]],
    [{ id: 'bucket', passes: 2 }, [0.1, 1.5]],
    ['adaptive-bucket', [0.1, 4]],
    ['k-buffer', [4, 9]],
    [{ id: 'k-plus', tail: 'blend' }, [0.2, 0.7]],
    [{ id: 'stencil-routed', culling: 'occupancy' }, [4, 9]],
    ['moments', [0.2, 5]],
    ['weighted-blended', [3, 10]],
    ['unsorted', [2, 20]],
  ])('%o', async (method, bounds) => {
    exact ??= await draw('auto');
    const { pixels } = await draw(method);
    const total = pixels.reduce((sum, value, i) => sum + Math.abs(value - exact.pixels[i]), 0);
    expect(total / 3 / exact.stats.coveredPixels).toBeLessThan(bounds[column]);
  });
});
