import { buildScene } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../packages/core/src/scene/random.ts';
import { FORCED_AUTOS } from './testing/methods.ts';
import { differences } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLUE, FRONT, paint, quad, RED, shuffled, sphere, stack } from './testing/scenes.ts';

const render = useRenderer();
const renderInBands = useRenderer({ fragmentBudget: 2 ** 20 });

const ONE_PASS = { id: 'auto', strategy: 'one-pass' };
const FRONT_TO_BACK = { id: 'auto', strategy: 'front-to-back' };
const KEEP = { keep: true };

/** Small balls of many colours, packed so that most are hidden even at alpha 0.6. */
function balls(count, alpha = 0.6) {
  const random = seededRandom(count);
  const three = (low) => [0, 0, 0].map(() => low + (1 - low) * random());
  return buildScene(
    Array.from({ length: count }, () => paint(sphere(three(-1), 0.4, 4), three(0), alpha)),
  );
}

describe.each([
  ['whole', render],
  ['in bands', renderInBands],
])('whatever the frames before it, a frame has the pixels of a first one (%s)', (_, draw) => {
  const scene = balls(250);
  const views = [
    { camera: { azimuth: 0, elevation: 0, zoom: 0.3 } },
    { camera: { azimuth: 5, elevation: 0, zoom: 0.35 } },
    // Far more than the last frame made room for.
    { camera: { azimuth: 5, elevation: 0, zoom: 3 } },
    { camera: { azimuth: 9, elevation: 4, zoom: 3, projection: 'orthographic' } },
    { camera: { position: [0, 0, 0.3], target: [1, 0, -1], fovY: 90 }, width: 45 },
    { camera: { azimuth: 120, elevation: 40, zoom: 1.5 }, samples: 4, background: 'transparent' },
  ];

  test.each(FORCED_AUTOS)('%o', async (method) => {
    for (const view of views) {
      const fields = { width: 90, height: 70, ...view };
      const frame = await draw(scene, { ...fields, method }, KEEP);
      const plain = { ...ONE_PASS, rasteriser: frame.stats.rasteriser };
      // A copy of the scene has no frames before it.
      const expected = await render({ ...scene }, { ...fields, method: plain });
      expect(frame.stats).toMatchObject({
        exact: true,
        coveredPixels: expected.stats.coveredPixels,
      });
      expect(differences(frame, expected, 0)).toEqual([]);
      const { generated, stored, culled, dropped } = frame.stats.fragments;
      expect([generated, dropped]).toEqual([stored + culled, 0]);
    }
  });
});

test('layers behind saturated pixels are skipped, unasked', async () => {
  const sheets = Array.from({ length: 2000 }, (_, i) => [-i / 100, [i % 2, (i % 3) / 2, 0, 1]]);
  const [scene, fields] = [buildScene([stack(shuffled(sheets, 1))]), { ...FRONT, opacity: 0.3 }];
  const frame = await render(scene, fields);
  expect(frame.stats).toMatchObject({ exact: true, strategy: 'front-to-back' });
  expect(frame.stats.culledTriangles).toBeGreaterThan(1700);
  expect(differences(frame, await render(scene, { ...fields, method: 's-buffer' }))).toEqual([]);
});

test('geometry behind an opaque wall is not rasterised, and shows around it', async () => {
  const ball = paint(sphere([0, 0, 0], 0.9, 24), RED, 0.5);
  const draw = (halfSide, method) =>
    render(buildScene([ball, quad(1, BLUE, 1, halfSide)]), {
      ...FRONT,
      width: 320,
      height: 320,
      method,
    });
  const hidden = await draw(2, 'auto');
  expect(hidden.stats).toMatchObject({ culledTriangles: 2304, fragments: { generated: 0 } });

  const peeping = await draw(0.6, FRONT_TO_BACK);
  expect(peeping.stats.culledTriangles).toBeGreaterThan(0);
  expect(differences(peeping, await draw(0.6, ONE_PASS), 0)).toEqual([]);
});

test('an all-opaque frame culls what is hidden, and changes no pixel by it', async () => {
  const scene = balls(300, 1);
  for (const camera of [{ azimuth: 20 }, { azimuth: 130, zoom: 3 }, { azimuth: 250, zoom: 12 }]) {
    const fields = { width: 200, height: 150, camera };
    const culled = await render(scene, { ...fields, method: FRONT_TO_BACK }, KEEP);
    expect(culled.stats.culledTriangles).toBeGreaterThan(0);
    expect(differences(culled, await render(scene, { ...fields, method: ONE_PASS }), 0)).toEqual(
      [],
    );
  }
});

test.each([4, 5, 12, 13, 28, 29, 512, 513, 640, 641])(
  '%i faint layers all count',
  async (layers) => {
    const sheets = Array.from({ length: layers }, (_, i) => [
      i >> 1,
      [i % 2, i / layers, 0, 2 / layers],
    ]);
    const scene = buildScene([stack(shuffled(sheets, 2).map(([z, color]) => [-z, color]))]);
    const fields = { ...FRONT, width: 3, height: 2 };
    const frame = await render(scene, { ...fields, method: ONE_PASS });
    const strategy = layers > 640 ? 's-buffer' : 'one-pass';
    expect(frame.stats).toMatchObject({ exact: true, maxLayers: layers, strategy });
    expect(differences(frame, await render(scene, { ...fields, method: 'reference' }))).toEqual([]);
  },
);

test.each([2, 3, 5])(
  'runs of %i coplanar layers keep their order wherever the chains end',
  async (run) => {
    for (const before of [0, 1, 2, 3, 10, 11, 26, 27]) {
      const sheets = Array.from({ length: before + 3 * run }, (_, i) => [
        i < before ? -i : -before - Math.floor((i - before) / run),
        [i % 2, (i % 3) / 2, Number(i % run === 0), i < before ? 0.005 : 0.5],
      ]);
      const [scene, fields] = [buildScene([stack(sheets)]), { ...FRONT, width: 2, height: 2 }];
      const expected = await render(scene, { ...fields, method: 'reference' });
      // The second frame has the chain that the first found it to need.
      for (const options of [KEEP, {}]) {
        expect(differences(await render(scene, fields, options), expected)).toEqual([]);
      }
    }
  },
);

test('a mask hides only what lies behind its solid parts', async () => {
  const colors = [1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0];
  const fence = paint({ ...quad(1, BLUE, 1), colors }, BLUE, 1, { alphaMode: 'mask' });
  const scene = buildScene([paint(sphere([0, 0, 0], 0.9, 24), RED, 0.5), fence]);
  const frame = await render(scene, { ...FRONT, method: FRONT_TO_BACK });
  expect(frame.stats.fragments.stored).toBeGreaterThan(500);
  expect(differences(frame, await render(scene, { ...FRONT, method: 'reference' }))).toEqual([]);
});
