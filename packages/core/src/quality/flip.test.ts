import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { flickerSum } from './flicker.ts';
import { meanFlip } from './flip.ts';

async function picture(name) {
  const file = fileURLToPath(new URL(`testing/${name}.png`, import.meta.url));
  const { data, info } = await sharp(file)
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, pixels: data };
}

// The means are those of the tool of FLIP's authors, at 67 pixels to a degree.
test.each([
  ['unsorted', 0.081775],
  ['moments', 0.025929],
  ['other', 0.336826],
  ['exact', 0],
])('FLIP of %s is %d', async (name, expected) => {
  const flip = meanFlip(await picture(name), await picture('exact'));
  expect(Math.abs(flip - expected)).toBeLessThan(0.00005);
});

test('a wrong pixel counts the same wherever it lies among the tiles', () => {
  const flipOf = (x, y) => {
    const exact = { width: 150, height: 150, pixels: new Uint8Array(4 * 150 * 150).fill(255) };
    const pixels = exact.pixels.slice();
    pixels.set([0, 90, 0], 4 * (150 * y + x));
    return meanFlip({ ...exact, pixels }, exact);
  };
  expect(flipOf(30, 30)).toBeGreaterThan(0);
  for (const at of [56, 63, 64, 70]) expect(flipOf(at, at + 64)).toBeCloseTo(flipOf(30, 30), 8);
});

test('flicker counts neither motion nor an error that stands still, but one that turns round', () => {
  const judged = (pixel, exact) => ({ pixels: Uint8Array.of(pixel), exact: Uint8Array.of(exact) });
  expect(flickerSum(judged(10, 10), judged(200, 200), 0, 1)).toBe(0);
  expect(flickerSum(judged(15, 10), judged(205, 200), 0, 1)).toBe(0);
  expect(flickerSum(judged(15, 10), judged(195, 200), 0, 1)).toBe(10);
});
