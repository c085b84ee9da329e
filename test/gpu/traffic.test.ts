import { buildScene, builtInScenes } from '@pellucid/core';
import { afterEach, expect, test, vi } from 'vitest';
import { compose } from '../../packages/core/src/formats/gltf/matrices.ts';
import { FORCED_AUTOS } from './testing/methods.ts';
import { differences } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLUE, FRONT, paint, RED, soup, sphere, stack } from './testing/scenes.ts';

// What a frame asks of the CPU, in counts that need no clock.

const render = useRenderer();
const renderInBands = useRenderer({ fragmentBudget: 2 ** 19 });

const KEEP = { keep: true };
const shells = () => builtInScenes.find(({ id }) => id === 'shells').create();
const orbit = (azimuth) => ({ width: 96, height: 96, camera: { azimuth, elevation: 9 } });

afterEach(() => vi.restoreAllMocks());

/** Counts for itself what `stats` reports, at the calls of WebGPU. */
function watchTraffic() {
  const waits = [
    vi.spyOn(GPUBuffer.prototype, 'mapAsync'),
    vi.spyOn(GPUQueue.prototype, 'onSubmittedWorkDone'),
  ];
  const [buffers, textures] = ['writeBuffer', 'writeTexture'].map((name) =>
    vi.spyOn(GPUQueue.prototype, name),
  );
  return () => ({
    waits: waits.reduce((sum, { mock }) => sum + mock.calls.length, 0),
    uploadBytes: [
      ...buffers.mock.calls.map((call) => call[2]),
      ...textures.mock.calls.map((call) => call[1]),
    ].reduce((sum, data) => sum + data.byteLength, 0),
  });
}

function balls(count) {
  const ball = sphere([0, 0, 0], 0.4, 4);
  const placeOf = (i) => compose([i % 16, (i >> 4) % 16, i >> 8]);
  return buildScene(
    Array.from({ length: count }, (_, i) => ({
      ...paint(ball, i % 2 ? RED : BLUE, 1),
      transform: placeOf(i),
    })),
  );
}

test.each([
  ['one-pass', 1, render],
  ['one-pass', 4, render],
  ['front-to-back', 1, render],
  ['front-to-back', 4, render],
  ['one-pass', 1, renderInBands],
])(
  'a steady frame waits at most twice, and uploads little: %s, %i samples (%#)',
  async (strategy, samples, draw) => {
    // Its table of styles alone is over 64 kB.
    const scene = balls(2000);
    const fields = (azimuth) => ({
      ...orbit(azimuth),
      opacity: 0.3,
      samples,
      method: { id: 'auto', strategy },
    });
    for (const azimuth of [10, 11, 12]) await draw(scene, fields(azimuth), KEEP);
    const seen = watchTraffic();
    const { stats } = await draw(scene, fields(13));
    expect(stats).toMatchObject({ exact: true, strategy, ...seen() });
    expect(stats.bands > 1).toBe(draw === renderInBands);
    expect(stats.waits).toBeLessThanOrEqual(2);
    expect(stats.uploadBytes).toBeLessThan(8000);
  },
);

test('the styles are uploaded when they change, and the meshes never again', async () => {
  const scene = balls(500);
  const bytesAt = async (opacity) =>
    (await render(scene, { ...orbit(10), opacity }, KEEP)).stats.uploadBytes;
  await bytesAt(0.3);
  const steady = await bytesAt(0.3);
  const seen = watchTraffic();
  expect(await bytesAt(1)).toBe(steady + 64 * 500);
  expect(seen().uploadBytes).toBe(steady + 64 * 500);
});

test.each(FORCED_AUTOS)(
  'a frame like the last compiles and allocates nothing: %o',
  async (method) => {
    const scene = shells();
    const draw = (azimuth) => render(scene, { ...orbit(azimuth), method }, KEEP);
    for (const azimuth of [0, 3]) await draw(azimuth);
    const calls = ['createBuffer', 'createTexture', 'createShaderModule'].map((name) =>
      vi.spyOn(GPUDevice.prototype, name),
    );
    for (const azimuth of [6, 9, 12]) expect((await draw(azimuth)).stats.geometryPasses).toBe(1);
    for (const call of calls) expect(call).not.toHaveBeenCalled();
    await render(soup(1), { width: 8, height: 8 });
    expect(calls[1]).toHaveBeenCalled();
  },
);

test('a pass that may make very many fragments is cut into submits, which change no pixel', async () => {
  // Slivers, each of whose areas is that of the whole frame many times over.
  const sheets = Array.from({ length: 1500 }, (_, i) => [-i / 1000, [i % 2, 0, i / 1500, 0.3]]);
  const mesh = stack(sheets);
  mesh.positions = sheets.flatMap(([z], i) => [-1, -0.99, z, 1 + (i % 7), -0.99, z, 0, -4000, z]);
  const [scene, fields] = [buildScene([mesh]), { ...FRONT, width: 512, height: 512 }];
  const passes = vi.spyOn(GPUCommandEncoder.prototype, 'beginRenderPass');
  const frame = await render(scene, { ...fields, opacity: 0.5, method: 's-buffer' });
  expect(passes.mock.calls.length).toBeGreaterThan(2);
  expect(differences(frame, await render(scene, { ...fields, opacity: 0.5 }))).toEqual([]);
  // Later submits must keep what the first drew into its targets.
  mesh.positions = mesh.positions.map((value, i) => (i % 3 === 2 ? -value : value));
  mesh.material = { ...mesh.material, alphaMode: 'opaque' };
  const opaque = buildScene([{ ...mesh, indices: mesh.indices.toReversed() }]);
  expect(
    differences(
      await render(opaque, { ...fields, method: 's-buffer' }),
      await render(opaque, fields),
    ),
  ).toEqual([]);
});

test.each(['auto', 's-buffer'])(
  'frames that run at a checkpoint of %s leave it alone',
  async (method) => {
    const [scene, fields] = [soup(3), { width: 48, height: 40, method }];
    const other = { ...fields, width: 30, opacity: 0.4 };
    const [expected, expectedOther] = [
      await render(scene, fields, KEEP),
      await render(scene, other, KEEP),
    ];
    const between = [];
    const checkpoint = async () => void between.push(await render(scene, other, KEEP));
    expect(
      differences(await render(scene, fields, { keep: true, checkpoint }), expected, 0),
    ).toEqual([]);
    expect(between.length).toBeGreaterThan(3);
    for (const frame of between) expect(differences(frame, expectedOther, 0)).toEqual([]);

    let left = 3;
    const giveUp = () => {
      if (left-- === 0) throw new Error('nobody is waiting');
    };
    await expect(render(scene, fields, { keep: true, checkpoint: giveUp })).rejects.toThrow(
      'nobody',
    );
    expect(differences(await render(scene, fields), expected, 0)).toEqual([]);
  },
);
