import { expect, it } from 'vitest';
import { setUpShot } from '../../effects/index.ts';
import { Capture } from '../../reference/capture.ts';
import { parseRenderRequest } from '../../request.ts';
import { buildScene } from '../../scene/build-scene.ts';
import { box, sphere, square } from '../../scene/built-in/shapes.ts';
import { seededRandom } from '../../scene/random.ts';
import {
  FRONT,
  forEachSample,
  jumble,
  meshOf,
  prepare,
  withoutCulling,
} from '../testing/scenes.ts';

const SIZE = { width: 32, height: 32 };

/** How many triangles cover each sample that any covers. */
function layersOf(scene, settings) {
  const layers = new Map();
  forEachSample(prepare(scene, { ...SIZE, ...settings }).list, (address, _key, _tile, kept) => {
    if (kept) layers.set(address, (layers.get(address) ?? 0) + 1);
  });
  return [...layers.values()];
}

it('gives a sample on a shared edge to one triangle', () => {
  const scene = buildScene([meshOf(square(0, 0.5))]);
  expect(layersOf(scene, { camera: FRONT })).toEqual(Array(16 * 16).fill(1));
});

it.each([
  [{ samples: 1 }, 1],
  [{ samples: 4, depthFunction: 'greater' }, 4],
  [{ motion: { translation: [0.3, 0.1, -0.4] } }, 4],
])('clips a room around the camera without gaps or overlaps, with %j', (settings, perPixel) => {
  const room = buildScene([meshOf(box([-1, -1, -1], [1, 1, 1]))]);
  const camera = { position: [0.2, -0.5, 0.3], target: [1, -0.7, -1], fovY: 120 };
  expect(layersOf(room, { camera, ...settings })).toEqual(Array(32 * 32 * perPixel).fill(1));
});

it.each([
  ['auto', true, 2],
  ['auto', false, 1],
  ['draw', false, 2],
  ['cull', true, 1],
])(
  'with backfaces %s and doubleSided %s, a sphere has %i layers',
  (backfaces, doubleSided, count) => {
    const scene = buildScene([meshOf(sphere([0, 0, 0], 1, 8), { doubleSided })]);
    expect(new Set(layersOf(scene, { backfaces }))).toEqual(new Set([count]));
  },
);

it('cuts holes where a texture is below the alpha cutoff', () => {
  const bitmap = { width: 2, height: 1, data: Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 255) };
  const colorTexture = { bitmap, wrapU: 'repeat', wrapV: 'repeat', filter: 'nearest' };
  const uvs = [0, 1, 1, 0].flatMap((u) => [u, 0, 0, 0]);
  const scene = buildScene([meshOf({ ...square(0, 1), uvs }, { alphaMode: 'mask', colorTexture })]);
  expect(layersOf(scene, { camera: FRONT })).toHaveLength(16 * 32);
});

it('sees what the reference renderer sees', () => {
  const scene = jumble(seededRandom(1));
  const settings = {
    width: 64,
    height: 48,
    backfaces: 'cull',
    camera: { azimuth: 40, elevation: 20, zoom: 2 },
  };
  const shot = setUpShot(scene, parseRenderRequest({ scene: 'test', ...settings }));
  const { near, far } = shot.viewpoint;
  const { list } = prepare(scene, { ...settings, blended: 'opaque' });
  const keys = withoutCulling(list);
  const capture = new Capture(shot, [0, 0]);
  let differing = 0;
  for (let y = 0; y < 48; y++) {
    for (const [x, layers] of capture.nextRow().entries()) {
      const distance = Math.min(far, ...layers.map((layer) => layer.depth));
      const key = (far * (distance - near)) / (distance * (far - near));
      if (Math.abs(key - keys[list.layout.sampleAt(x, y)]) > 1e-5) differing++;
    }
  }
  // The reference snaps corners to a sixteenth of a pixel, which moves a few edge samples.
  expect(differing).toBeLessThan(0.01 * 64 * 48);
});

it('finds the same samples with every tile size, each within its bounds', () => {
  const { list } = prepare(jumble(seededRandom(2)), { width: 50, height: 30, samples: 4 });
  const [small, large] = [16, 256].map((tileSamples) => {
    const samples = [];
    const visit = (address, key, { nearest, farthest }) =>
      samples.push(nearest <= key && key <= farthest ? address + key : Number.NaN);
    forEachSample(list, visit, tileSamples);
    return Float64Array.from(samples).sort();
  });
  expect(small.length).toBeGreaterThan(1000);
  expect(small).not.toContain(Number.NaN);
  expect(large).toEqual(small);
});

it('takes each sample at its own time', () => {
  const scene = buildScene([meshOf(square(0, 0.5))]);
  const { list } = prepare(scene, { ...SIZE, camera: FRONT, motion: { translation: [0.5, 0, 0] } });
  const keys = withoutCulling(list);
  for (let x = 0; x < 32; x++) {
    for (let slice = 0; slice < 4; slice++) {
      const sample = list.layout.sampleAt(x, 13) + 16 * slice;
      const left = 8 + (8 * (slice + list.layout.timeOf(sample))) / 4;
      expect(keys[sample] < 1).toBe(x + 0.5 > left && x + 0.5 < left + 16);
    }
  }
});
