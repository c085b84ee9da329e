import { expect, test } from 'vitest';
import { measureQuality } from './measure-quality.ts';

/** `colorAt` gives [r, g, b] or [r, g, b, a] for a column and a row. */
function imageOf(colorAt, width = 16, height = 16) {
  const pixels = new Uint8Array(width * height * 4).fill(255);
  for (let i = 0; i < width * height; i++) {
    pixels.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
  }
  return { width, height, pixels };
}

const grey = (value) => [value, value, value];
const flat = (color, ...size) => imageOf(() => color, ...size);
const IDENTICAL = { epr: 0, psnr: null, ssim: 1, flip: 0, maxError: 0 };

// SSIM's two factors, with the constants of Wang et al.
const [C1, C2] = [(0.01 * 255) ** 2, (0.03 * 255) ** 2];
const luminanceTerm = (a, b) => (2 * a * b + C1) / (a * a + b * b + C1);
const structureTerm = (a, b) => (2 * a * b + C2) / (a * a + b * b + C2);

test('identical images have no error, also when nothing is covered', () => {
  const image = imageOf((x, y) => [x * 16, y * 16, x * y]);
  expect(measureQuality(image, image, 256)).toEqual(IDENTICAL);
  expect(measureQuality(image, image, 0)).toEqual(IDENTICAL);
});

test('EPR is the share of covered pixels that are off by more than one step', () => {
  const image = imageOf((x, y) => [100, 100 + (y === 0 ? ([1, -1, 2, -7][x] ?? 0) : 0), 100]);
  const quality = measureQuality(image, flat(grey(100)), 40);
  expect(quality).toMatchObject({ epr: 2 / 40, maxError: 7 });
  expect(quality.psnr).toBeCloseTo(10 * Math.log10(255 ** 2 / ((1 + 1 + 4 + 49) / 768)), 9);
  expect(measureQuality(image, flat(grey(100)), 0).epr).toBe(1);
});

test.each([
  [1, 1],
  [2, 40],
  [40, 10],
  [11, 11],
  [400, 390],
])('two flat greys of %i x %i pixels', (width, height) => {
  const images = [flat(grey(40), width, height), flat(grey(60), width, height)];
  const { psnr, ssim, flip, ...counts } = measureQuality(images[0], images[1], width * height);
  expect(counts).toEqual({ epr: 1, maxError: 20 });
  expect(psnr).toBeCloseTo(20 * Math.log10(255 / 20), 9);
  expect(ssim).toBeCloseTo(luminanceTerm(40, 60), 4);
  // CIELAB lightnesses of 16.1 and 25.3, against the 41.3 of green and blue.
  expect(flip).toBeCloseTo(((0.95 / 0.4) * 9.2 ** 0.7) / 41.28, 2);
});

test('SSIM falls with lost contrast', () => {
  const checks = (contrast) => imageOf((x, y) => grey(128 + ((x + y) % 2 ? contrast : -contrast)));
  expect(measureQuality(checks(10), checks(40), 256).ssim).toBeCloseTo(structureTerm(10, 40), 4);
});

test('colour under alpha 0 does not count', () => {
  const cutOut = (hidden) => imageOf((x) => (x < 8 ? [200, 50, 0, 128] : [...hidden, 0]));
  expect(measureQuality(cutOut([255, 0, 9]), cutOut([0, 255, 0]), 128)).toEqual(IDENTICAL);
});

test('colour counts as far as it shows', () => {
  const quality = measureQuality(flat([100, 0, 0, 51]), flat([0, 0, 0, 51]), 256);
  expect(quality).toMatchObject({ epr: 1, maxError: 20 });
  expect(quality.psnr).toBeCloseTo(10 * Math.log10(255 ** 2 / (20 ** 2 / 4)), 9);
});

test('an error in alpha alone counts, even on black', () => {
  const quality = measureQuality(flat([0, 0, 0, 155]), flat([0, 0, 0, 205]), 256);
  expect(quality).toMatchObject({ epr: 1, maxError: 50 });
  expect(quality.ssim).toBeCloseTo((1 + luminanceTerm(100, 50)) / 2, 3);
});

test('one step in both colour and alpha is still one step', () => {
  const quality = measureQuality(flat([255, 255, 255, 255]), flat([254, 254, 254, 254]), 256);
  expect(quality).toMatchObject({ epr: 0, maxError: 1 });
});

test('refuses images of different sizes', () => {
  expect(() => measureQuality(flat(grey(0), 2, 8), flat(grey(0), 8, 2), 1)).toThrow('2x8 and 8x2');
});
