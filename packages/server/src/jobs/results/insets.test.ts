import { expect, test } from 'vitest';
import { chooseInsets } from './insets.ts';

test('insets go where the methods differ most, and not twice to one place', () => {
  const images = [new Uint8Array(3 * 100 * 80), new Uint8Array(3 * 100 * 80)];
  const spots = [
    [80, 20, 200],
    [81, 20, 200],
    [15, 60, 90],
  ];
  for (const [x, y, error] of spots) images[1][3 * (100 * y + x)] = error;
  const insets = chooseInsets({ width: 100, height: 80, images }, 400, 320);
  const holds = ({ x, y, size }, [u, v]) =>
    4 * u >= x && 4 * u < x + size && 4 * v >= y && 4 * v < y + size;
  expect(insets.map((inset) => spots.map((spot) => holds(inset, spot)))).toEqual([
    [true, true, false],
    [false, false, true],
  ]);
});

test('an image of one pixel has one inset', () => {
  const small = { width: 1, height: 1, images: [new Uint8Array(3)] };
  expect(chooseInsets(small, 1, 1)).toEqual([{ x: 0, y: 0, size: 1 }]);
});
