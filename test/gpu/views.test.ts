import { buildScene } from '@pellucid/core';
import { expect, test } from 'vitest';
import { heatColor } from '../../packages/core/src/quality/ramp.ts';
import { differences, pixelAt, toBytes } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLACK, BLUE, FRONT, GREEN, quad, RED } from './testing/scenes.ts';

const render = useRenderer();

/** Squares about the centre: a wall of 16 pixels a side, and layers of 8 and 24 on both sides of it. */
const walled = buildScene([
  quad(2, RED, 0.5, 0.25),
  quad(1, GREEN, 0.5, 0.75),
  quad(0, BLACK, 1, 0.5),
  quad(-1, BLUE, 0.5, 0.75),
  quad(-2, BLUE, 0.5, 0.75),
  quad(-3, BLUE, 0.5, 0.25),
]);

/** A column within each ring of `walled`, from the outside in. */
const RINGS = [1, 6, 10, 16];
const COUNTS = { layers: [0, 3, 1, 2], culled: [0, 0, 2, 3] };

/** Near before far, which `unsorted` gets wrong on the 64 pixels, of 256, where they overlap. */
const misordered = buildScene([quad(1, RED, 0.5, 0.25), quad(0, BLUE, 0.5, 0.5)]);
const [RIGHT_RED, WRONG_RED] = toBytes([0.75, 0.5]);
const ERROR = RIGHT_RED - WRONG_RED;

const ringsOf = (frame) => RINGS.map((x) => pixelAt(frame, x));
const heat = (value, max) => [...heatColor(value, max), 255];

test.each(['layers', 'culled'])('the view %s shows the known counts', async (view) => {
  const expected = await render(walled, { ...FRONT, view, method: 'reference' });
  expect(ringsOf(expected)).toEqual(COUNTS[view].map((count) => heat(count, 3)));
  for (const method of ['auto', 'unsorted']) {
    const frame = await render(walled, { ...FRONT, view, method });
    expect(differences(frame, expected, 0)).toEqual([]);
    expect(frame.stats).toMatchObject({ quality: null, heatmap: { max: 3, peak: 3 } });
  }
});

test('the view culled shows what occupancy culling rejects', async () => {
  const scene = buildScene([0, 1, 2, 3, 4, 5].map((z) => quad(z / 2, RED, 0.5, 0.5)));
  const method = { id: 'list-k-buffer', k: 2, culling: 'occupancy' };
  const frame = await render(scene, { ...FRONT, method, view: 'culled', heatmap: { max: 6 } });
  expect([pixelAt(frame, 1), pixelAt(frame)]).toEqual([heat(0, 6), heat(4, 6)]);
  expect(frame.stats.fragments.culled).toBe(4 * 16 * 16);
});

test('with four samples, a pixel shows the most layers of any, on any background', async () => {
  // The edge crosses column 7 a quarter of the way in, so one sample of the four is covered.
  const scene = buildScene([quad(0, RED, 0.5, 8.25 / 16)]);
  const fields = { ...FRONT, view: 'layers', samples: 4, background: 'transparent' };
  const frame = await render(scene, fields);
  expect([pixelAt(frame, 6), pixelAt(frame, 7)]).toEqual([heat(0, 1), heat(1, 1)]);
  const expected = await render(scene, { ...fields, method: 'reference' });
  expect(differences(frame, expected, 0)).toEqual([]);
});

test('a request can fix the scale and leave its legend out', async () => {
  const fields = { ...FRONT, width: 128, height: 128, view: 'layers' };
  const drawn = await render(walled, { ...fields, heatmap: { max: 10 } });
  const bare = await render(walled, { ...fields, heatmap: { max: 10, legend: false } });
  expect(drawn.stats.heatmap).toEqual({ max: 10, peak: 3, legend: true });
  expect(bare.stats.heatmap).toEqual({ max: 10, peak: 3, legend: false });
  expect(pixelAt(bare)).toEqual(heat(2, 10));
  expect(differences(drawn, bare)).not.toEqual([]);
});

test('compare measures the frame, and changes neither its image nor its own figures', async () => {
  const fields = { ...FRONT, method: 'unsorted' };
  const plain = await render(misordered, fields);
  const compared = await render(misordered, { ...fields, compare: true });
  const { epr, maxError, psnr, ssim } = compared.stats.quality;
  expect(epr).toBe(64 / 256);
  expect(Math.abs(maxError - ERROR)).toBeLessThanOrEqual(1);
  expect(psnr).toBeCloseTo(10 * Math.log10(255 ** 2 / ((64 * 2 * ERROR ** 2) / (1024 * 3))), 0);
  expect(ssim).toBeLessThan(1);

  const ownFigures = ({
    stats: {
      quality: _quality,
      renderMs: _ms,
      hostMs: _host,
      uploadBytes: _bytes,
      passes,
      ...others
    },
  }) => ({
    ...others,
    passes: passes.map(({ name }) => name),
  });
  expect(plain.stats).toMatchObject({ quality: null, heatmap: null });
  expect(ownFigures(compared)).toEqual(ownFigures(plain));
  expect(differences(compared, plain, 0)).toEqual([]);
});

test('the view error shows where the frame is wrong, and implies compare', async () => {
  const frame = await render(misordered, { ...FRONT, method: 'unsorted', view: 'error' });
  const { quality, heatmap } = frame.stats;
  expect(quality.epr).toBe(64 / 256);
  expect(heatmap).toMatchObject({ max: quality.maxError, peak: quality.maxError });
  expect([pixelAt(frame, 1), pixelAt(frame)]).toEqual([heat(0, 1), heat(1, 1)]);
});

test('compare measures the colours, whatever the view', async () => {
  const fields = { ...FRONT, view: 'layers', compare: true, background: 'transparent' };
  const qualityOf = async (method) =>
    (await render(misordered, { ...fields, method })).stats.quality;
  expect(await qualityOf('auto')).toEqual({ epr: 0, psnr: null, ssim: 1, flip: 0, maxError: 0 });
  expect((await qualityOf('reference')).epr).toBe(0);
  expect((await qualityOf('unsorted')).epr).toBe(64 / 256);
});
