import { buildScene, builtInScenes } from '@pellucid/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { differences, expectColor, expectMatch, pixelAt, toBytes } from './testing/pixels.ts';
import {
  adaptiveTransparency,
  drawPlainly,
  firstToArrive,
  hybrid,
  kNearest,
  mlab,
} from './testing/plain-methods.ts';
import { useRenderer } from './testing/renderer.ts';
import {
  BLUE,
  FRONT,
  GREEN,
  quad,
  RED,
  SOUP_VIEWS,
  shuffled,
  soup,
  stack,
} from './testing/scenes.ts';

const render = useRenderer();

const SIZE = { width: 64, height: 48 };
const EXACT_K_BUFFERS = [
  { id: 'multi-depth-test' },
  { id: 'k-plus', store: 'array' },
  { id: 'k-plus', store: 'heap' },
  { id: 'list-k-buffer' },
];

/** Sheets of many colours in ten planes, in no order. */
function tenPlanes(count, alpha) {
  const sheets = Array.from({ length: count }, (_, i) => [
    -(((i % 10) / 3) ** 1.5),
    [(i % 7) / 6, (i % 11) / 10, 0, alpha],
  ]);
  return buildScene([stack(shuffled(sheets, 1))]);
}

describe.each(EXACT_K_BUFFERS)('%o', (method) => {
  test.each([1, 5])("keeps the reference's %i nearest", async (k) => {
    for (const view of [SOUP_VIEWS.perspective, SOUP_VIEWS.inside]) {
      const [scene, fields] = [soup(k, 70), { ...SIZE, ...view }];
      const frame = await render(scene, { ...fields, method: { ...method, k } });
      expect(frame.stats.exact).toBe(false);
      expectMatch(frame, drawPlainly(scene, fields, kNearest(k)), scene, fields);
    }
  });

  test.each([5, 64])('keeps the top %i of 5,000 layers in ten planes', async (k) => {
    const scene = tenPlanes(5000, 2 / k);
    const fields = { ...FRONT, width: 2, height: 1 };
    const frame = await render(scene, { ...fields, method: { ...method, k } });
    expect(frame.stats).toMatchObject({ maxLayers: 5000, fragments: { stored: 2 * k } });
    expect(differences(frame, drawPlainly(scene, fields, kNearest(k)))).toEqual([]);
  });

  test('Lemma 2.1: occupancy culling never changes the image', async () => {
    const cases = fc.record({
      seed: fc.nat(1000),
      view: fc.constantFrom(...Object.values(SOUP_VIEWS)),
      k: fc.constantFrom(1, 5),
      d: fc.constantFrom(1, 3, 64),
      depthRange: fc.constantFrom('exact', 'box', 'hull'),
    });
    const property = fc.asyncProperty(cases, async ({ seed, view, k, ...occupancy }) => {
      const draw = (params) =>
        render(soup(seed, 70), { ...SIZE, ...view, method: { ...method, k, ...params } });
      const plain = await draw({});
      const culled = await draw({ culling: 'occupancy', ...occupancy });
      expect(differences(culled, plain, 0)).toEqual([]);
      expect(culled.stats.fragments.stored).toBe(plain.stats.fragments.stored);
      expect(culled.stats.fragments.dropped).toBeLessThanOrEqual(plain.stats.fragments.dropped);
    });
    await fc.assert(property, { seed: 21, numRuns: 12 });
  });
});

describe.each([
  [{ id: 'mlab' }, mlab],
  [{ id: 'hybrid' }, hybrid],
  [{ id: 'adaptive-transparency' }, adaptiveTransparency],
  [{ id: 'k-buffer', passes: 2 }, (k) => kNearest(2 * k)],
  [{ id: 'stencil-routed', passes: 2 }, (k) => firstToArrive(2 * k)],
])('%o', (method, plain) => {
  test('gives what its algorithm does on the CPU', async () => {
    const k = 3;
    const [scene, fields] = [soup(k, 70), { ...SIZE, ...SOUP_VIEWS.perspective }];
    const frame = await render(scene, { ...fields, method: { ...method, k } });
    expect(frame.stats.reason).toContain(`k is ${k}`);
    expectMatch(frame, drawPlainly(scene, fields, plain(k)), scene, fields);
  });
});

test.each([
  ['mlab', 70_000, mlab],
  ['adaptive-transparency', 2000, adaptiveTransparency],
])('%s keeps %i layers in scene order, over several dispatches', async (id, layers, plain) => {
  const [scene, fields] = [tenPlanes(layers, 5 / layers), { ...FRONT, width: 1, height: 1 }];
  const frame = await render(scene, { ...fields, method: { id, k: 3 } });
  expect(differences(frame, drawPlainly(scene, fields, plain(3)))).toEqual([]);
});

test.each([
  ['k-buffer', 5],
  ['stencil-routed', 270],
])('%s is exact in enough passes, and stops when no layer is left', async (id, geometryPasses) => {
  const [scene, fields] = [tenPlanes(270, 0.02), { ...FRONT, width: 1, height: 1 }];
  const frame = await render(scene, { ...fields, method: { id, k: 64, passes: 6 } });
  expect(frame.stats).toMatchObject({ exact: true, geometryPasses });
  expect(differences(frame, drawPlainly(scene, fields, kNearest(270)))).toEqual([]);
});

test.each([
  { id: 'k-buffer', k: 1, passes: 2, culling: 'occupancy' },
  { id: 'stencil-routed', k: 33, passes: 2 },
])('%o blends its tail behind its last pass', async (method) => {
  const kept = Array.from({ length: method.k * 2 }, (_, i) => [-i / 100, [...RED, i ? 0 : 0.5]]);
  const scene = buildScene([stack([...kept, [-2, [...BLUE, 0.5]]])]);
  const fields = { ...FRONT, width: 1, height: 1, method: { ...method, tail: 'blend' } };
  expectColor(pixelAt(await render(scene, fields)), toBytes([0.75, 0.25, 0.5]));
});

test('k-plus culls what arrives behind its farthest, and nothing that arrives in front', async () => {
  const sheets = Array.from({ length: 80 }, (_, i) => [-i, [1, 0, 0, 0.1]]);
  const fields = { ...FRONT, width: 1, height: 1, method: { id: 'k-plus', k: 5 } };
  const count = async (order) => (await render(buildScene([stack(order)]), fields)).stats.fragments;
  expect(await count(sheets)).toMatchObject({ stored: 5, culled: 75, dropped: 0 });
  expect(await count(sheets.toReversed())).toMatchObject({ stored: 5, culled: 0, dropped: 75 });
});

test('stencil routing keeps the first to arrive, and with culling the nearest', async () => {
  const scene = buildScene([quad(-1, BLUE, 0.5), quad(1, RED, 0.5), quad(0, GREEN, 0.5)]);
  const draw = (culling) =>
    render(scene, { ...FRONT, method: { id: 'stencil-routed', k: 1, culling } });
  expectColor(pixelAt(await draw('none')), [188, 188, 255]);
  expectColor(pixelAt(await draw('occupancy')), [255, 188, 188]);
});

test.each(['k-buffer', 'stencil-routed', 'multi-depth-test', 'k-plus', 'list-k-buffer'])(
  '%s can blend its tail behind what it kept',
  async (id) => {
    const scene = buildScene([quad(1, RED, 0.5), quad(0, GREEN, 0.5), quad(-1, BLUE, 0.5)]);
    const frame = await render(scene, { ...FRONT, method: { id, k: 1, tail: 'blend' } });
    // Behind the red: half green and half blue, covering three quarters.
    expectColor(pixelAt(frame), toBytes([0.625, 0.3125, 0.3125]));
    expect(frame.stats.exact).toBe(false);
  },
);

describe('occupancy culling on the hairball, with k = 8', () => {
  const hairball = builtInScenes.find(({ id }) => id === 'hairball').create();
  const draw = (method) => render(hairball, { width: 128, height: 128, opacity: 0.3, method });
  const culling = 'occupancy';

  test('lets through at most 5% more than is needed, and more with a looser range', async () => {
    const excess = [];
    for (const depthRange of ['exact', 'hull', 'box']) {
      const { stats } = await draw({ id: 'list-k-buffer', k: 8, d: 32, culling, depthRange });
      excess.push(stats.fragments.dropped / stats.fragments.stored);
    }
    expect(excess[0]).toBeLessThan(0.05);
    expect(excess[1]).toBeGreaterThan(excess[0]);
    expect(excess[2]).toBeGreaterThan(excess[1]);
  });

  test("lowers stencil routing's error", async () => {
    const exact = await draw('auto');
    const error = async (params) => {
      const { pixels } = await draw({ id: 'stencil-routed', k: 8, ...params });
      return pixels.reduce((sum, value, i) => sum + Math.abs(value - exact.pixels[i]), 0);
    };
    expect(await error({ culling })).toBeLessThan((await error({})) / 1.5);
  });
});
