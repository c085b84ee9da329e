import { buildScene, builtInScenes, linearToSrgb, parseRenderRequest } from '@pellucid/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Capture } from '../../packages/core/src/reference/capture.ts';
import { orderPixel } from '../../packages/core/src/reference/render.ts';
import { setUpShot } from '../../packages/core/src/scene/shot.ts';
import { inFamily } from './testing/methods.ts';
import { differences, expectColor, expectMatch, pixelAt, toBytes } from './testing/pixels.ts';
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

/** The reference's fragments, of which only each pixel's k nearest are blended, over white. */
function kNearest(scene, fields, k) {
  const shot = setUpShot(scene, parseRenderRequest({ scene: 'test', ...fields }));
  const capture = new Capture(shot, [0, 0]);
  const rows = Array.from({ length: fields.height }, () => capture.nextRow());
  const pixels = rows.flat().flatMap((fragments) => {
    const { layers, opaque } = orderPixel(shot, fragments);
    const channel = (i) =>
      layers
        .slice(0, k)
        .reduceRight(
          (behind, { color }) => behind + (color[i] - behind) * color[3],
          opaque?.color[i] ?? 1,
        );
    return [0, 1, 2].map((i) => Math.round(255 * linearToSrgb(channel(i)))).concat(255);
  });
  return { pixels };
}

describe.each(EXACT_K_BUFFERS)('%o', (method) => {
  test.each([1, 5])("keeps the reference's %i nearest", async (k) => {
    for (const view of [SOUP_VIEWS.perspective, SOUP_VIEWS.inside]) {
      const [scene, fields] = [soup(k, 70), { ...SIZE, ...view }];
      const frame = await render(scene, { ...fields, method: { ...method, k } });
      expect(frame.stats.exact).toBe(false);
      expectMatch(frame, kNearest(scene, fields, k), scene, fields);
    }
  });

  test.each([5, 64])('keeps the top %i of 5,000 layers in ten planes', async (k) => {
    const sheets = Array.from({ length: 5000 }, (_, i) => [
      i % 10,
      [(i % 7) / 6, (i % 11) / 10, 0, 2 / k],
    ]);
    const scene = buildScene([stack(shuffled(sheets, 1).map(([z, color]) => [-z, color]))]);
    const fields = { ...FRONT, width: 2, height: 1 };
    const frame = await render(scene, { ...fields, method: { ...method, k } });
    expect(frame.stats).toMatchObject({ maxLayers: 5000, fragments: { stored: 2 * k } });
    expect(differences(frame, kNearest(scene, fields, k))).toEqual([]);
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

test('k-plus culls what arrives behind its farthest, and nothing that arrives in front', async () => {
  const sheets = Array.from({ length: 40 }, (_, i) => [-i, [1, 0, 0, 0.1]]);
  const fields = { ...FRONT, width: 1, height: 1, method: { id: 'k-plus', k: 5 } };
  const count = async (order) => (await render(buildScene([stack(order)]), fields)).stats.fragments;
  expect(await count(sheets)).toMatchObject({ stored: 5, culled: 35, dropped: 0 });
  expect(await count(sheets.toReversed())).toMatchObject({ stored: 5, culled: 0, dropped: 35 });
});

test('stencil routing keeps the first to arrive, and with culling the nearest', async () => {
  const scene = buildScene([quad(-1, BLUE, 0.5), quad(1, RED, 0.5), quad(0, GREEN, 0.5)]);
  const draw = (culling) =>
    render(scene, { ...FRONT, method: { id: 'stencil-routed', k: 1, culling } });
  expectColor(pixelAt(await draw('none')), [188, 188, 255]);
  expectColor(pixelAt(await draw('occupancy')), [255, 188, 188]);
});

test.each(inFamily('k-nearest'))('%s can blend its tail behind what it kept', async (id) => {
  const scene = buildScene([quad(1, RED, 0.5), quad(0, GREEN, 0.5), quad(-1, BLUE, 0.5)]);
  const frame = await render(scene, { ...FRONT, method: { id, k: 1, tail: 'blend' } });
  // Behind the red: half green and half blue, covering three quarters.
  expectColor(pixelAt(frame), toBytes([0.625, 0.3125, 0.3125]));
  expect(frame.stats.exact).toBe(false);
});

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
