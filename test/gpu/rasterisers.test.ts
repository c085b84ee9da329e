import { buildScene, builtInScenes, parseRenderRequest } from '@pellucid/core';
import { openRenderer } from '@pellucid/server/dawn';
import { describe, expect, test, vi } from 'vitest';
import { seededRandom } from '../../packages/core/src/scene/random.ts';
import { differences, expectColor, expectMatch, pixelAt } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLUE, box, FRONT, paint, quad, RED, soup, sphere } from './testing/scenes.ts';

const render = useRenderer();

const COMPUTE = { id: 'auto', strategy: 'one-pass', rasteriser: 'compute' };

/**
 * Both rasterisers must make the very same fragments; their colours may round differently. Drivers
 * move the corners of triangles that they clip, so scenes stay within the frame.
 */
async function expectAgreement(scene, fields) {
  const frame = await render(scene, { ...fields, method: COMPUTE });
  const expected = await render(scene, { ...fields, method: 's-buffer' });
  const { fragments, coveredPixels, maxLayers } = expected.stats;
  expect(fragments.stored).toBeGreaterThan(0);
  expect(frame.stats).toMatchObject({ rasteriser: 'compute', fragments, coveredPixels, maxLayers });
  expect(differences(frame, expected)).toEqual([]);
  return frame;
}

test.each([1, 2, 3])(
  'corners and edges on pixel centres follow the fill rule (%i)',
  async (seed) => {
    const random = seededRandom(seed);
    const halfPixels = (most) => Math.round((2 * random() - 1) * most) / FRONT.width;
    const triangles = Array.from({ length: 300 }, (_, i) => {
      const [x, y, reach] = i % 20 ? [halfPixels(26), halfPixels(26), 5] : [0, 0, 31];
      const positions = [0, 1, 2].flatMap(() => [
        x + halfPixels(reach),
        y + halfPixels(reach),
        i / 300,
      ]);
      return paint({ positions, indices: [0, 1, 2] }, [random(), random(), random()], 0.3);
    });
    await expectAgreement(buildScene(triangles), FRONT);
  },
);

test.each(['perspective', 'orthographic'])(
  'large triangles are drawn in pieces: %s',
  (projection) =>
    expectAgreement(soup(6), {
      width: 300,
      height: 200,
      camera: { azimuth: 40, elevation: 25, projection },
    }),
);

test('the widest triangles that it takes leave no seam', async () => {
  const camera = { ...FRONT.camera, orthoHeight: 0.0082 };
  const fields = { ...FRONT, width: 2048, height: 4, camera };
  const frame = await expectAgreement(buildScene([quad(0, RED, 0.5)]), fields);
  expect(frame.stats.fragments.stored).toBe(frame.stats.coveredPixels);
  expectColor(pixelAt(frame), [255, 188, 188]);
});

test.each([
  ['smooth normals', {}],
  ['no normals', { normals: undefined }],
  ['normals that point inwards', { normals: sphere([0, 0, 0], 1, 12).normals.map((n) => -n) }],
])('lights a ball with %s', (_, changes) =>
  expectAgreement(buildScene([paint({ ...sphere([0, 0, 0], 1, 12), ...changes }, BLUE, 0.5)]), {
    width: 48,
    height: 48,
  }),
);

test('each triangle has its own material, masks and unlit ones too', async () => {
  const colors = [1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0];
  const like = (z, changes) => paint({ ...quad(z, RED, 1), colors }, BLUE, 1, changes);
  const scene = buildScene([
    like(0.5, { alphaMode: 'mask', alphaCutoff: 0.43 }),
    like(0, { unlit: true }),
    like(-0.5, { emissive: [0.5, 0, 0], alphaMode: 'blend' }),
  ]);
  await expectAgreement(scene, { width: 48, height: 48, opacity: 0.6 });
});

test('the hidden stretches of triangles that show elsewhere are skipped', async () => {
  const sheets = Array.from({ length: 200 }, (_, i) => quad(i / 100, [i % 2, 0, i / 200], 0.6, 1));
  const [scene, fields] = [buildScene(sheets), { width: 256, height: 256 }];
  const all = await render(scene, { ...fields, method: COMPUTE });
  const culled = await render(scene, {
    ...fields,
    method: { ...COMPUTE, strategy: 'front-to-back' },
  });
  // Only what reaches a pixel counts towards its layers.
  expect(culled.stats.maxLayers).toBeLessThan(all.stats.maxLayers);
  expect(culled.stats.fragments.culled).toBeGreaterThan(0);
  expect(differences(culled, all, 0)).toEqual([]);
});

/** A camera within a closed surface must see it exactly once at every sample. */
test.each([1, 2, 3, 4])(
  'clipped and huge triangles leave no crack and no overlap (%i)',
  async (seed) => {
    const random = seededRandom(seed);
    const point = (reach) => [0, 0, 0].map(() => reach * (2 * random() - 1));
    for (const shape of [box([-1, -1, -1], [1, 1, 1]), sphere([0, 0, 0], 1.8, 5)]) {
      const scene = buildScene([paint(shape, RED, 0.5)]);
      for (const [fovY, samples] of [
        [170, 1],
        [90, 4],
        [20, 1],
        [0.05, 1],
      ]) {
        // A narrow view looks straight at a corner, so that it has edges in it.
        const target = fovY < 1 ? shape.positions.slice(0, 3) : point(1);
        const camera = { position: point(0.9), target, fovY };
        const { stats } = await render(scene, {
          width: 301,
          height: 199,
          samples,
          camera,
          method: COMPUTE,
        });
        const stored = 301 * 199 * samples;
        expect(stats).toMatchObject({ rasteriser: 'compute', maxLayers: 1, fragments: { stored } });
      }
    }
  },
);

describe.each(['repeat', 'mirror-repeat', 'clamp-to-edge'])('textures that %s', (wrap) => {
  const random = seededRandom(5);
  const textureOf = (width, height, filter) => ({
    bitmap: {
      width,
      height,
      data: Uint8Array.from({ length: 4 * width * height }, () => 256 * random()),
    },
    wrapU: wrap,
    wrapV: 'repeat',
    filter,
  });
  const mapped = (z, changes) => {
    const uvs = [-1, -1, 0, 0, 2, -1, 1, 0, 2, 2, 1, 1, -1, 2, 0, 1];
    return paint({ ...quad(z, RED, 1, 1), uvs }, [1, 1, 1], 1, changes);
  };
  const scene = buildScene([
    mapped(0.4, { colorTexture: textureOf(37, 20, 'linear'), alphaMode: 'blend' }),
    mapped(0, { colorTexture: textureOf(3, 2, 'linear'), alphaMode: 'mask' }),
    mapped(-0.4, {
      emissiveTexture: textureOf(64, 64, 'nearest'),
      emissive: [0.5, 0.5, 0.5],
      color: [0.2, 0.2, 0.2, 1],
    }),
  ]);

  test.each([
    { camera: { azimuth: 50, elevation: 20 } },
    { camera: { azimuth: 10, elevation: 70, projection: 'orthographic' }, samples: 4 },
  ])('are filtered as the reference does: %o', async (view) => {
    const fields = { width: 64, height: 48, ...view };
    const frame = await render(scene, { ...fields, method: COMPUTE });
    expect(frame.stats).toMatchObject({ strategy: 'one-pass', rasteriser: 'compute' });
    expectMatch(frame, await render(scene, { ...fields, method: 'reference' }), scene, fields);
  });
});

test.each(['one-pass', 'front-to-back'])(
  'what lies behind the eye is not drawn: %s',
  async (strategy) => {
    const ball = (z, color) => paint(sphere([0, 0, z], 1, 8), color, 0.5);
    const scene = buildScene([ball(-4, RED), ball(4, BLUE)]);
    const camera = { position: [0, 0, 0], target: [0, 0, -1] };
    const frame = await render(scene, { ...FRONT, camera, method: { ...COMPUTE, strategy } });
    expect(frame.stats).toMatchObject({ rasteriser: 'compute', maxLayers: 2 });
    expectColor(pixelAt(frame), [255, 137, 137]);
  },
);

test('on an adapter of which nothing is known, the rasterisers are timed once', async () => {
  const passes = vi.spyOn(GPUCommandEncoder.prototype, 'beginRenderPass');
  const { renderer, close } = await openRenderer(process.env.PELLUCID_TEST_ADAPTER, {
    timesRasterisers: true,
  });
  const request = parseRenderRequest({ scene: 'test', width: 32, height: 32 });
  const { rasteriser } = (await renderer.render(soup(1), request)).stats;
  expect(passes.mock.calls.length).toBeGreaterThan(3);
  passes.mockClear();
  expect((await renderer.render(soup(2), request)).stats.rasteriser).toBe(rasteriser);
  expect(passes.mock.calls.length).toBeLessThanOrEqual(2);
  vi.restoreAllMocks();
  close();
});

test('a heavy frame has every fragment', async () => {
  const scene = builtInScenes.find(({ id }) => id === 'shells').create();
  const frame = await expectAgreement(scene, { width: 960, height: 960 });
  expect(frame.stats.fragments.stored).toBeGreaterThan(2 ** 22);
});
