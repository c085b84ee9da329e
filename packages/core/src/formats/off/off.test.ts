import { expect, test } from 'vitest';
import { atCorners, cornersOf, load } from '../testing/load.ts';
import { OFF } from '../testing/mesh-samples.ts';
import { TRIANGLE_CORNERS } from '../testing/samples.ts';

const loadOff = (text) => load({ 'a.off': text });

test.each([
  ['its counts joined to the keyword', OFF.replace('OFF\n', 'OFF')],
  ['no keyword', OFF.slice(4)],
  ['no count of edges', OFF.replace('3 1 0', '3 1')],
  ['lower case and comments', `# ours\n${OFF.toLowerCase().replaceAll('\n', ' # so\n')}`],
])('reads a file with %s', async (_, text) => {
  const scene = await loadOff(text);
  expect([cornersOf(scene), scene.warnings]).toEqual([TRIANGLE_CORNERS, []]);
});

test.each([
  ['255 0 0', '1,0,0,1'],
  ['1 0.5 0 0.75', '1,0.214,0,0.75'],
  ['255 0 0 0.5', '1,0,0,0.5'],
  ['255 0 0 0', '1,0,0,1'],
])('reads the face colour %s', async (color, expected) => {
  const scene = await loadOff(`${OFF.trim()} ${color}`);
  expect(`${atCorners(scene, 'colors', 4)[0]}`).toBe(expected);
});

test('reads the normals and colours of vertices', async () => {
  const rows = ['0 0 0', '1 0 0', '0 1 0'].map((point) => `${point} 0 3 4 0 255 0 51 0.5 0.5\n`);
  const scene = await loadOff(`STCNOFF\n3 1 0\n${rows.join('')}3 0 1 2`);
  expect(atCorners(scene, 'normals', 3)[0]).toEqual([0, 0.6, 0.8]);
  expect(atCorners(scene, 'colors', 4)[2]).toEqual([0, 1, 0, 0.2]);
  expect(scene.parts[0].material.alphaMode).toBe('blend');
});

test.each([
  [OFF.replace('3 1 0', '3 2 0'), /declares 2 faces, but the file ends after 1/],
  [OFF.replace('0 1 2', '0 1 3'), /line 6: a face uses vertex 3/],
  [OFF.replace('1 0 0', '1,5 0 0'), /line 4: .*decimal comma/],
  ['OFF BINARY\n', /binary OFF/],
  [`4${OFF}`, /three dimensions/],
])('refuses broken file %#', async (text, message) => {
  await expect(loadOff(text)).rejects.toThrow(message);
});
