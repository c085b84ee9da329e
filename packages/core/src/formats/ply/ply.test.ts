import { expect, test } from 'vitest';
import { atCorners, concat, cornersOf, load, rawImage } from '../testing/load.ts';
import {
  ASCII_PLY,
  BINARY_PLY,
  PLY_VERTICES,
  plyBody,
  plyHeader,
  TRIANGLE_CORNERS,
} from '../testing/samples.ts';

const loadPly = (content) => load({ 'a.ply': content });
const rgba = (type) => ['red', 'green', 'blue', 'alpha'].map((name) => `${type} ${name}`);
const verticesWith = (values) => PLY_VERTICES.replaceAll('\n', ` ${values}\n`);

test('reads big-endian data', async () => {
  const scene = await loadPly(concat(plyHeader({ format: 'binary_big_endian' }), plyBody(false)));
  expect(cornersOf(scene)).toBe(TRIANGLE_CORNERS);
});

test.each(['\n', '\r\n', '\r'])('keeps a first data byte of 0x0A after %j', async (lineEnd) => {
  const header = plyHeader({ format: 'binary_little_endian' }).replace(
    'element',
    'element tag 1\nproperty uchar id\nelement',
  );
  const scene = await loadPly(concat(header.replaceAll('\n', lineEnd), '\n', plyBody()));
  expect(cornersOf(scene)).toBe(TRIANGLE_CORNERS);
  expect(scene.warnings).toEqual(['the PLY element "tag" is skipped']);
});

test('reads a pentagon that comes before its vertices', async () => {
  const scene = await loadPly(`ply\nformat ascii 1.0\nmade by us
element face 1\nproperty list uint8 int32 vertex_index
element vertex 5\nproperty double y\nproperty double x\nproperty double z\nend_header
5 0 1 2 3 4\n0 0 0\n0 2 0\n1 3 0\n2 1 0\n1 0 0`);
  expect(cornersOf(scene)).toBe('0,0,0 2,0,0 3,1,0 0,0,0 3,1,0 1,2,0 0,0,0 1,2,0 0,1,0');
});

test.each([
  ['uchar', '255 128 0 51', '1,0.216,0,0.2', 'blend'],
  ['ushort', '65535 32896 0 65535', '1,0.216,0,1', 'opaque'],
  ['float', '1 0.5 0 0.2', '1,0.214,0,0.2', 'blend'],
  ['float', '255 128 0 255', '1,0.216,0,1', 'opaque'],
  ['uchar', '255 128 0 0', '1,0.216,0,1', 'opaque'],
])('reads the %s colour %s', async (type, written, linear, alphaMode) => {
  const scene = await loadPly(
    `${plyHeader({ vertex: rgba(type) })}${verticesWith(written)}3 0 1 2`,
  );
  expect(atCorners(scene, 'colors', 4)[2].join()).toBe(linear);
  expect(scene.parts[0].material).toMatchObject({ color: [1, 1, 1, 1], alphaMode });
});

test('gives each face its own colour, over a uniform vertex colour', async () => {
  const header = plyHeader({ vertex: rgba('uchar'), face: rgba('uchar'), faces: 2 });
  const faces = '3 0 1 2 255 0 0 255\n3 0 1 2 0 0 255 255';
  const colors = atCorners(await loadPly(header + verticesWith('9 9 9 255') + faces), 'colors', 4);
  expect(colors.map(String)).toEqual([...Array(3).fill('1,0,0,1'), ...Array(3).fill('0,0,1,1')]);
});

test('maps a texture by the UVs of faces', async () => {
  const header = plyHeader({ face: ['list uchar float texcoord'] });
  const text = `${header}${PLY_VERTICES}3 0 1 2 6 0 0 1 0 0 0.75`;
  const named = text.replace('element', 'comment TextureFile a b.png\nelement');
  const scene = await load({ 'a.ply': named, 'a b.png': rawImage(1, 2, 3, 255) });
  expect(atCorners(scene, 'uvs', 4).join(' ')).toBe('0,1,0,0 1,1,0,0 0,0.25,0,0');
  expect(scene.parts[0].material.colorTexture.bitmap.width).toBe(1);
});

test('warns of rows that the header does not count', async () => {
  expect((await loadPly(`${ASCII_PLY}3 0 1 2\n`)).warnings[0]).toMatch(/data after the rows/);
});

test.each([
  [ASCII_PLY.replace('3 0 1 2', '3 0 1 3'), /line 13: a face uses vertex 3, but there are 3/],
  [ASCII_PLY.replace('3 0 1 2', '3 0 1 -1'), /line 13: a face uses vertex -1/],
  [ASCII_PLY.replace('1 0 0', '1 0'), /line 11: expected a number/],
  [ASCII_PLY.replace('face 1', 'face 4000000000'), /declares 4000000000 rows.*ends after 1/],
  [ASCII_PLY.replace('float x', 'real x'), /line 4: "real" is not a PLY property type/],
  [ASCII_PLY.replace('element face', 'element\u00a0face'), /line 7: .* invisible character/],
  [ASCII_PLY.replace('end_header', ''), /expected "end_header"/],
  [BINARY_PLY.subarray(0, -2), /byte \d+: the file ends inside a row/],
  [ASCII_PLY.replace('vertex_indices', 'corners'), /no faces with "vertex_indices"/],
])('refuses broken file %#', async (content, message) => {
  await expect(loadPly(content)).rejects.toThrow(message);
});
