import { describe, expect, test } from 'vitest';
import { loadModel, sideFilesOf } from './index.ts';
import { SHAPES, TEXTS, TRIANGLES } from './testing/all-samples.ts';
import { concat, cornersOf, fileOf, load, pathsOf, rawImage } from './testing/load.ts';
import * as samples from './testing/samples.ts';

const { ASCII_PLY, ASCII_STL, OBJ, TRIANGLE_CORNERS, gltf } = samples;

describe.each(TRIANGLES)('%s', { timeout: 60_000 }, (path, content) => {
  test.each([path, 'upload', 'wrong.OBJ', 'wrong.stl'])('loads under the name %s', async (name) => {
    expect(cornersOf(await load({ [name]: content }))).toBe(TRIANGLE_CORNERS);
  });
});

describe('limits', () => {
  const refusal = (flag) => ({ code: 'too-large', message: expect.stringContaining(flag) });

  async function expectLimit(files, name, needed, flag) {
    await expect(load(files, { [name]: needed })).resolves.toHaveProperty('warnings', []);
    await expect(load(files, { [name]: needed - 1 })).rejects.toMatchObject(refusal(flag));
  }

  test.each(TRIANGLES)('on the triangles of %s', (path, content) =>
    expectLimit({ [path]: content }, 'maxTriangles', 1, '--max-triangles'),
  );

  test.each([
    ['a.obj', `${OBJ}f 1 2 3\n`],
    ['a.stl', ASCII_STL.repeat(2)],
    [
      'polygons.ply',
      `${samples.plyHeader()}${samples.PLY_VERTICES}4 0 1 2 0\n`.replace(
        'end_header',
        'element edge 1\nproperty int a\nend_header',
      ),
    ],
    ['header.ply', samples.plyHeader({ faces: 2 })],
  ])('on triangles stop the reading of %s before its damaged end', async (path, start) => {
    const files = { [path]: `${start}1 2 damage\n` };
    await expect(load(files)).rejects.toMatchObject({ code: 'invalid-model' });
    const loading = load(files, { maxTriangles: 1 });
    await expect(loading).rejects.toMatchObject(refusal('--max-triangles'));
  });

  test('on triangles count every instance', () => {
    const json = gltf({ nodes: [{ mesh: 0 }, { mesh: 0 }], scenes: [{ nodes: [0, 1] }] });
    return expectLimit({ 'a.gltf': JSON.stringify(json) }, 'maxTriangles', 2, '--max-triangles');
  });

  test('on triangles hold before Draco data is decoded', async () => {
    const draco = { bufferView: 0, attributes: { POSITION: 0 } };
    const json = gltf({
      primitive: { extensions: { KHR_draco_mesh_compression: draco } },
      accessors: [{ type: 'VEC3', componentType: 5126, count: 3e9 }],
    });
    const loading = load({ 'a.gltf': JSON.stringify(json) });
    await expect(loading).rejects.toMatchObject(refusal('--max-triangles'));
  });

  test('on node depth', () => {
    const json = gltf({ nodes: [{ children: [1, 2] }, {}, { children: [3] }, { mesh: 0 }] });
    return expectLimit({ 'a.gltf': JSON.stringify(json) }, 'maxNodeDepth', 3, '--max-node-depth');
  });

  test('on texture pixels add up the images, each once', () => {
    const files = {
      'a.obj': `mtllib a.mtl\n${samples.OBJ_VERTICES}vt 0 0\nusemtl m\nf 1/1 2/1 3/1\n`,
      'a.mtl': 'newmtl m\nmap_Kd a.png\nmap_d a.png\nmap_Ke b.png\n',
      'a.png': rawImage(1, 2, 3, 4, 5, 6, 7, 8),
      'b.png': rawImage(1, 2, 3, 4),
    };
    return expectLimit(files, 'maxTexturePixels', 3, '--max-texture-pixels');
  });
});

const utf16 = (text) => Buffer.from(text, 'utf16le');

describe.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
  ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 with no mark', utf16],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['bare CR', (text) => text.replaceAll('\n', '\r')],
  ['tabs and blank lines', (text) => text.replaceAll(' ', '\t').replaceAll('\n', ' \n\n ')],
  ['no last line end', (text) => text.trimEnd()],
  ['a closing Ctrl-Z', (text) => `${text}\x1a`],
])('text with %s', { timeout: 60_000 }, (how, save) => {
  test.each(TEXTS)('%s', async (_path, text) => {
    const scene = await load({ upload: save(text) });
    expect([cornersOf(scene), scene.warnings]).toEqual([TRIANGLE_CORNERS, []]);
  });

  // IGES counts columns.
  const shapes = SHAPES.filter(([path]) => path !== 'a.igs' || !how.startsWith('tabs'));
  test.each(shapes.filter(() => /16LE|bare CR|tabs/.test(how)))('%s', async (_path, text) => {
    const [clean, saved] = [await load({ upload: text }), await load({ upload: save(text) })];
    expect([cornersOf(saved), saved.warnings]).toEqual([cornersOf(clean), []]);
  });
});

test('a name that is not UTF-8 is read as Windows-1252', async () => {
  const scene = await load({ 'a.obj': Buffer.from(`o c\x9cur \xe0 5\x80\n${OBJ}`, 'latin1') });
  expect(scene.parts[0].name).toBe('cœur à 5€');
});

test.each([
  [2, '\n// a comment\n{ "asset": { "version": "2.0" }, "nodes": [] }'],
  [3, '{ "asset": { "version": "2.0" },\n"min": [0,\nNaN,\n0], "max": [1, 1, 1] }'],
  [2, '{ "asset": { "version": "2.0" },\n}'],
])('broken JSON is refused in one line of text, which names line %i', async (line, text) => {
  const message = new RegExp(`^a.gltf, line ${line}: the JSON is broken .*$`);
  await expect(load({ 'a.gltf': text })).rejects.toThrow(message);
});

test.each([
  ['a.stl', '', /a\.stl is empty/],
  ['notes.txt', 'hello', /no known model format.*glTF, OBJ, PLY/],
  ['a.glb', 'version https://git-lfs.github.com/spec/v1\n', /Git LFS pointer/],
  ['a.obj', '<!DOCTYPE html>', /web page/],
  ['a.mtl', '# made by us\n# twice\nnewmtl red\n', /material library/],
  ['a.obj', concat(Uint8Array.of(0x1f, 0x8b, 8)), /gzip/],
])('says what %s is instead of a model', async (path, content, message) => {
  const refusal = { code: 'unknown-format', message: expect.stringMatching(message) };
  await expect(load({ [path]: content })).rejects.toMatchObject(refusal);
});

test.each([
  ['a.blend', 'anything', /is a Blender file; export it as glTF/],
  ['upload', '#usda 1.0\n', /is a USD file/],
  ['a.usdz', 'PK\x03\x04', /is a USD file/],
  ['upload', '  0\r\nSECTION\r\n  2\r\nHEADER', /is a DXF drawing/],
  ['A.SLDPRT', 'anything', /is a SolidWorks file/],
  ['upload', 'LASF', /is a LAS or E57 point cloud; export it as PLY/],
])('refuses %s, a format that it lacks, by name', async (path, content, message) => {
  const refusal = { code: 'unknown-format', message: expect.stringMatching(message) };
  await expect(load({ [path]: content })).rejects.toMatchObject(refusal);
  await expect(load({ 'readme.txt': 'hi', [path]: content })).rejects.toMatchObject(refusal);
});

test('picks the model from among clutter', async () => {
  const files = { 'top/readme.txt': 'hi', '__MACOSX/top/._a.obj': 'x', 'top/a.obj': OBJ };
  expect(await load(files)).toMatchObject({ parts: [{ name: 'a', ancestors: [] }], warnings: [] });
});

describe('several models', () => {
  test('make one scene, with parts named after their files, in natural order', async () => {
    const scene = await load({
      'body/ribs/rib 10.stl': ASCII_STL,
      'body/skull.obj': `o upper\n${OBJ}o lower\nf 1 2 3\n`,
      'body/ribs/rib 2.stl': samples.binaryStl(),
    });
    expect(pathsOf(scene)).toEqual(['ribs/rib 2', 'ribs/rib 10', 'skull/upper', 'skull/lower']);
    expect(scene).toMatchObject({ warnings: [], unit: null, up: 'y' });
  });

  test('leave out copies in other formats, empty models, and what is not read', async () => {
    const scene = await load({
      'stl/Chair.stl': ASCII_STL,
      'obj/chair.obj': OBJ,
      'chair.blend': 'BLENDER-v300',
      'leg.stl.gz': Uint8Array.of(0x1f, 0x8b, 8),
      'scan.ply': samples.plyHeader({ faces: 0 }).replace('vertex 3', 'vertex 0'),
    });
    expect(pathsOf(scene)).toEqual(['chair']);
    expect(scene.warnings.join()).toMatch(
      /"stl\/Chair.stl".*"chair.blend".*"leg.stl.gz".*"scan.ply"/,
    );
  });

  test('are refused if one is broken, which is named', async () => {
    await expect(load({ 'a.obj': OBJ, 'b.obj': 'f 1 2 3\n' })).rejects.toThrow(/^b.obj, line 1/);
  });

  test('tell how far the reading has come', async () => {
    const told = [];
    const onProgress = ({ stage, file, fraction }) => told.push(`${stage} ${file} ${fraction}`);
    await loadModel([fileOf('a.stl', ASCII_STL), fileOf('b.stl', ASCII_STL)], { onProgress });
    expect(told).toEqual(['reading a.stl 0', 'reading b.stl 0.5', 'building null 1']);
  });

  test('share the limits', async () => {
    const files = { 'a.obj': OBJ, 'b.stl': ASCII_STL, 'c.ply': ASCII_PLY };
    await expect(load(files, { maxTriangles: 3 })).resolves.toBeDefined();
    await expect(load(files, { maxTriangles: 2 })).rejects.toThrow('--max-triangles');
  });
});

test.each([
  ['a.obj', 'mtllib sub\\a.mtl\nv 0 0 0', ['sub/a.mtl']],
  ['a.obj', 'mtllib a.mtl b.mtl', ['a.mtl b.mtl', 'a.mtl', 'b.mtl']],
  ['a.mtl', 'newmtl m\nmap_Kd -s 2 2 C:\\me\\a b.png\nmap_d ../c.png', ['a b.png', '../c.png']],
  ['a.ply', ASCII_PLY.replace('element', 'comment TextureFile a b.png\nelement'), ['a b.png']],
  ['a.gltf', JSON.stringify(gltf({ images: [{ uri: 'a%20b.png' }] })), ['a b.png', 'a%20b.png']],
  ['a.gltf', JSON.stringify(gltf({ images: [{ uri: '/etc/a.png' }] })), ['a.png']],
  ['broken.gltf', '{', []],
])('lists the side files of %s', (path, content, expected) => {
  expect(sideFilesOf(fileOf(path, content))).toEqual(expected);
});
