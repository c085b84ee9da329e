import { expect, test } from 'vitest';
import { BARE_COLOR } from '../../scene/scene.ts';
import { atCorners, cornersOf, load, rawImage } from '../testing/load.ts';
import { OBJ, OBJ_VERTICES, TRIANGLE_CORNERS } from '../testing/samples.ts';

const loadObj = (text) => load({ 'a.obj': text });
const MAPPED = `mtllib a.mtl\n${OBJ_VERTICES}vt 0 0\nvt 1 0\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3\n`;

async function withMaterial(statements, files = {}) {
  const scene = await load({ 'a.obj': MAPPED, 'a.mtl': `newmtl m\n${statements}`, ...files });
  return { scene, material: scene.parts[0].material };
}

test.each([
  ['negative indices', `${OBJ_VERTICES}f -3 -2 -1\nv 9 9 9`],
  ['faces before vertices', `f 1 2 3\n${OBJ_VERTICES}`],
  ['continued lines and comments', `${OBJ_VERTICES}f 1 2 \\\n3 # end`],
  ['weights', 'v 0 0 0 2\nv 1 0 0 2\nv 0 1 0 2\nf 1 2 3'],
  ['indices into data that it has none of', `${OBJ_VERTICES}f 1/1/1 2/2/2 3/3/3`],
])('reads a file with %s', async (_, text) => {
  const scene = await loadObj(text);
  expect(cornersOf(scene)).toBe(TRIANGLE_CORNERS);
  expect(scene.parts[0].material).toMatchObject({ color: BARE_COLOR, doubleSided: true });
});

test("takes the file's normals, and makes those that are absent or zero", async () => {
  const scene = await loadObj(`${OBJ_VERTICES}vn 0 3 4\nvn 0 0 0\nf 1//1 2//2 3`);
  expect(atCorners(scene, 'normals', 3).join(' ')).toBe('0,0.6,0.8 0,0,1 0,0,1');
});

test.each(['1 0.5 0 0.2', '255 127.5 0 51'])('reads the vertex colour %s as sRGB', async (rgba) => {
  const scene = await loadObj(`v 0 0 0 ${rgba}\nv 1 0 0\nv 0 1 0 0 0 0\nf 1 2 3`);
  expect(atCorners(scene, 'colors', 4).join(' ')).toBe('1,0.214,0,0.2 1,1,1,1 0,0,0,1');
  expect(scene.parts[0].material).toMatchObject({ color: [1, 1, 1, 1], alphaMode: 'blend' });
});

test('keeps faces in order, in a part for each stretch of one group', async () => {
  const face = 'f 1 2 3\n';
  const { parts } = await loadObj(`${OBJ}o car\ng door\n${face}g door\n${face}o road\n${face}`);
  expect(parts.map((part) => [...part.ancestors, part.name, part.triangleCount])).toEqual([
    ['a', 1],
    ['car', 'door', 2],
    ['road', 1],
  ]);
});

test('keeps the precision of survey coordinates', async () => {
  const scene = await loadObj(
    'v 5000000.001 0 0\nv 5000000.003 0 0\nv 5000000.001 0.002 0\nf 1 2 3',
  );
  expect(cornersOf(scene)).toBe('-0.001,-0.001,0 0.001,-0.001,0 -0.001,0.001,0');
});

test.each([
  ['', 1],
  ['d 0.25', 0.25],
  ['Tr 0.25', 0.75],
  ['Tr 1.0', 1],
  ['d 0.75\nTr 0.5', 0.75],
  ['Tr 0.5\nd 0.75', 0.75],
])('gives %j the alpha %d', async (statements, alpha) => {
  const { material } = await withMaterial(`Kd 1 0.5 0\n${statements}`);
  expect(material.color).toEqual([1, expect.closeTo(0.214, 3), 0, alpha]);
  expect(material.alphaMode).toBe(alpha < 1 ? 'blend' : 'opaque');
});

test.each(['Maps/my wood.PNG', 'my wood.png'])('finds a texture kept as %s', async (path) => {
  const statements = 'Kd 0 0 0\nmap_Kd -s 2 2 -o 0.5 .\\maps\\my wood.png -clamp on';
  const { scene, material } = await withMaterial(statements, { [path]: rawImage(1, 2, 3, 255) });
  expect(material).toMatchObject({ color: [1, 1, 1, 1], colorTexture: { wrapU: 'clamp-to-edge' } });
  expect(atCorners(scene, 'uvs', 4).join(' ')).toBe('0.5,1,0,0 2.5,1,0,0 0.5,-1,0,0');
});

test('puts map_d into the alpha of the colour texture', async () => {
  const images = { 'c.png': rawImage(1, 2, 3, 255), 'd.png': rawImage(9, 9, 9, 255, 0, 0, 0, 255) };
  const { material } = await withMaterial('map_Kd c.png\nmap_d d.png', images);
  expect([...material.colorTexture.bitmap.data]).toEqual([1, 2, 3, 9, 1, 2, 3, 0]);
  expect(material.alphaMode).toBe('blend');
});

test('tells comments from names that have a "#"', async () => {
  const scene = await load({
    'a.obj': `mtllib a.mtl #mine\n${OBJ_VERTICES}usemtl M #1\nf 1 2 3\nusemtl M #2 #blue\nf 1 2 3`,
    'a.mtl': 'newmtl M #1 # red\nKd 1 0 0\nnewmtl M #2\nKd 0 0 1',
  });
  expect(scene.parts.map(({ material }) => material.color.join())).toEqual(['1,0,0,1', '0,0,1,1']);
});

test('warns of all that it skips', async () => {
  expect((await loadObj(`${MAPPED}l 1\nf 1 2\ncurv 0 1 \\\n1 2\n`)).warnings).toEqual([
    expect.stringContaining('fewer than two points'),
    expect.stringContaining('fewer than three corners'),
    expect.stringContaining('"curv"'),
    expect.stringContaining('"a.mtl" is missing'),
    expect.stringContaining('drawn plain: "m"'),
  ]);
  const maps = 'map_Kd gone.png\nmap_d a.tga\nbump b.png';
  const { scene } = await withMaterial(maps, { 'a.tga': 'TGA' });
  expect(scene.warnings.join()).toMatch(/"bump".*"gone.png".*missing.*"a.tga".*cannot be decoded/);
});

test.each([
  ['f 1 2 4\n', 'line 4: a face uses vertex 4, but the file has 3'],
  ['f 0 1 2\n', 'line 4: a face uses vertex 0, but OBJ counts from 1'],
  ['f 1 2 -4\n', 'line 4: a face uses vertex -4'],
  ['vn 0 0 1\nf 1//1 2//1 3//2\n', 'line 5: a face uses normal 2'],
  ['f 1 2 3.5\n', 'line 4: expected a corner'],
  ['f 1 2', 'line 4: expected a corner of a face, but the file ends'],
  ['v 1 2\n', 'line 4: expected a number'],
  ['v 1,5 2 3\n', 'line 4: "1,5" has a decimal comma'],
  ['v nan 2 3\n', 'line 4: a value is NaN'],
  ['\u00a0v 1 2 3\n', 'line 4: "<U+00a0>v" has an invisible character'],
  ['v1 2 3\n', 'line 4: "v1" is not an OBJ statement'],
])('refuses %j', async (line, message) => {
  await expect(loadObj(OBJ_VERTICES + line)).rejects.toThrow(`a.obj, ${message}`);
});
