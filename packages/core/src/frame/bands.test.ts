import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaOf, countedBands, evenBands } from './bands.ts';

const pixelsOf = (band, width) =>
  Array.from({ length: areaOf(band) }, (_, i) => {
    return band.x + (i % band.width) + (band.y + Math.floor(i / band.width)) * width;
  });

function expectEachPixelOnce(bands, width, height) {
  const pixels = bands.flatMap((band) => pixelsOf(band, width)).sort((a, b) => a - b);
  expect(pixels).toEqual(Array.from({ length: width * height }, (_, i) => i));
}

const side = fc.integer({ min: 1, max: 12 });

test('even bands cover the frame and keep to their size', () => {
  const property = fc.property(
    side,
    side,
    fc.integer({ min: 1, max: 200 }),
    (width, height, most) => {
      const bands = evenBands({ x: 0, y: 0, width, height }, most);
      expectEachPixelOnce(bands, width, height);
      expect(Math.max(...bands.map(areaOf))).toBeLessThanOrEqual(most);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('counted bands cover the frame, and only a lone pixel exceeds the capacity', () => {
  const counts = fc.uint32Array({ minLength: 144, maxLength: 144, max: 30 });
  const property = fc.property(side, side, counts, fc.nat(400), (width, height, all, capacity) => {
    const bands = countedBands(all.subarray(0, width * height), width, capacity);
    expectEachPixelOnce(bands, width, height);
    for (const band of bands) {
      const own = pixelsOf(band, width).map((pixel) => all[pixel]);
      expect(band.fragments).toBe(own.reduce((a, b) => a + b));
      expect(band.maxLayers).toBe(Math.max(...own));
      expect(band.fragments <= capacity || areaOf(band) === 1).toBe(true);
    }
  });
  fc.assert(property, { seed: 1 });
});
