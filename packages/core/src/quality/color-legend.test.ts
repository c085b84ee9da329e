import { expect, test } from 'vitest';
import { colorsOfMap } from '../scene/color-maps.ts';
import { ticksOfRange, withColorLegend } from './color-legend.ts';

test.each([
  [[0, 1], '0 0.2 0.4 0.6 0.8 1'],
  [[293.15, 913.15], '293 400 500 600 700 800 913'],
  [[1, -1], '1 -0.5 0 0.5 -1'],
  [[-2.04e-7, 3.3e-7], '-2.04e-7 -1e-7 0 1e-7 2e-7 3.3e-7'],
  [[100000.1, 100000.2], '100000.1 100000.12 100000.14 100000.16 100000.18 100000.2'],
  [[7, 7], '7'],
  [[-1e308, 1e308], '-1e308 1e308'],
])('the range %j has labels that tell its values apart', (range, labels) => {
  expect(ticksOfRange(range, 0.15).map(({ label }) => label)).toEqual(labels.split(' '));
});

test('viridis runs between its published ends', () => {
  expect(colorsOfMap('viridis', 2).join(' ')).toBe('68,1,84 253,231,37');
});

test('the legend is opaque, stays in its corner, and leaves the drawing as it was', () => {
  const request = { width: 200, height: 200, view: 'color', colorBy: { legend: true } };
  const scale = { title: 'a name that is far too long to fit', range: [0, 1], map: 'viridis' };
  const pixels = new Uint8Array(4 * 200 * 200);
  const words = new Uint32Array(withColorLegend(request, pixels, scale).buffer);
  expect(words.every((word, i) => word === 0 || (i % 200 > 100 && i / 200 > 100))).toBe(true);
  expect(words.indexOf(0xff25e7fd)).toBeGreaterThan(0);
  expect(words.indexOf(0xff540144)).toBeGreaterThan(words.indexOf(0xff25e7fd));
  expect(pixels.some(Boolean)).toBe(false);
  for (const change of [{ view: 'layers' }, { height: 100 }, { colorBy: { legend: false } }]) {
    expect(withColorLegend({ ...request, ...change }, pixels, scale)).toBe(pixels);
  }
});
