import { Document, WebIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3d';
import { MeshoptEncoder } from 'meshoptimizer';
import { expect, test } from 'vitest';
import { atCorners, cornersOf, load, pack } from '../testing/load.ts';
import { glb, gltf, TRIANGLE, TRIANGLE_CORNERS } from '../testing/samples.ts';

const loadJson = (json, files = {}) => load({ 'in/a.gltf': JSON.stringify(json), ...files });
const loadGltf = (options) => loadJson(gltf(options));
const SQUARE = ['VEC3', [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0]];
const QUARTER_TURN = [0, 0, Math.SQRT1_2, Math.SQRT1_2];

test.each([
  [
    'a turned and shifted node',
    { node: { rotation: QUARTER_TURN, translation: [0, 0, 1] } },
    '0,0,1 0,1,1 -1,0,1',
  ],
  ['a mirrored node', { node: { scale: [-1, 1, 1] } }, '0,0,0 0,1,0 -1,0,0'],
  [
    'a sheared node',
    { node: { matrix: [1, 0, 0, 0, 2, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] } },
    '0,0,0 1,0,0 2,1,0',
  ],
  [
    'a strip',
    { data: [SQUARE], primitive: { mode: 5, attributes: { POSITION: 1 } } },
    '0,0,0 1,0,0 0,1,0 1,0,0 1,1,0 0,1,0',
  ],
  [
    'an indexed fan',
    {
      data: [SQUARE, ['SCALAR', [0, 1, 3, 2], 'Uint8']],
      primitive: { mode: 6, indices: 2, attributes: { POSITION: 1 } },
    },
    '1,0,0 1,1,0 0,0,0 1,1,0 0,1,0 0,0,0',
  ],
  [
    'quantised positions',
    {
      data: [['VEC3', TRIANGLE.map((value) => value * -32767), 'Int16', { normalized: true }]],
      primitive: { attributes: { POSITION: 1 } },
    },
    '0,0,0 -1,0,0 0,-1,0',
  ],
  [
    'morph weights',
    { primitive: { targets: [{ POSITION: 0 }] }, node: { weights: [0.5] } },
    '0,0,0 1.5,0,0 0,1.5,0',
  ],
  [
    'instances',
    {
      data: [['VEC3', [1, 1, 1, -2, 2, 2]]],
      node: { extensions: { EXT_mesh_gpu_instancing: { attributes: { SCALE: 1 } } } },
    },
    `${TRIANGLE_CORNERS} 0,0,0 0,2,0 -2,0,0`,
  ],
  [
    "a skin, whose mesh's own transform does not count",
    {
      data: [
        ['VEC4', [0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0], 'Uint8'],
        ['VEC4', [1, 0, 0, 0, 0.5, 0.5, 0, 0, 0, 1, 0, 0]],
      ],
      primitive: { attributes: { JOINTS_0: 1, WEIGHTS_0: 2 } },
      nodes: [{ mesh: 0, skin: 0, translation: [9, 9, 9] }, {}, { translation: [0, 0, 2] }],
      skins: [{ joints: [1, 2] }],
    },
    '0,0,0 1,0,1 0,1,2',
  ],
])('places %s', async (_, options, corners) => {
  expect(cornersOf(await loadGltf(options))).toBe(corners);
});

test('reads a sparse accessor over interleaved data at an offset', async () => {
  const rows = [7, 0, 0, 0, 7, 1, 0, 0, 7, 0, 1, 0];
  const json = gltf({
    data: [
      ['VEC4', rows],
      ['SCALAR', [2], 'Uint8'],
      ['VEC3', [0, 5, 0]],
    ],
  });
  const sparse = {
    count: 1,
    indices: { bufferView: 2, componentType: 5121 },
    values: { bufferView: 3 },
  };
  json.bufferViews[1].byteStride = 16;
  Object.assign(json.accessors[0], { bufferView: 1, byteOffset: 4, sparse });
  expect(cornersOf(await loadJson(json))).toBe('0,0,0 1,0,0 0,5,0');
});

test('turns normals by the inverse transpose, and leaves absent ones zero', async () => {
  const scene = await loadGltf({
    data: [['VEC3', [0.8, 0, 0.6, 0.8, 0, 0.6, 0.8, 0, 0.6]]],
    primitive: { attributes: { NORMAL: 1 } },
    node: { scale: [-16, 1, 9] },
  });
  expect(atCorners(scene, 'normals', 3)[0]).toEqual([-0.6, 0, 0.8]);
  expect([...(await loadGltf()).normals]).toEqual(Array(9).fill(0));
});

test('lists the parts of the default scene depth first, with their ancestors', async () => {
  const { parts, bounds } = await loadGltf({
    nodes: [
      { name: 'unused', mesh: 0 },
      { name: 'road', mesh: 0 },
      { name: 'car', mesh: 0, children: [4, 3], translation: [5e6, 0, 0] },
      { name: 'door', mesh: 0 },
      { name: 'wheel', mesh: 0, translation: [0.001, 0, 0] },
    ],
    scenes: [{ nodes: [0] }, { nodes: [2, 1] }],
    scene: 1,
  });
  const paths = parts.map(({ ancestors, name }) => [...ancestors, name].join('/'));
  expect(paths).toEqual(['car', 'car/wheel', 'car/door', 'road']);
  expect(bounds.max[0]).toBeCloseTo(5_000_001.001, 6);
});

test.each([KHRDracoMeshCompression, EXTMeshoptCompression])(
  'decodes $EXTENSION_NAME',
  async (kind) => {
    const document = new Document();
    const buffer = document.createBuffer();
    const accessor = (type, array) =>
      document.createAccessor('', buffer).setType(type).setArray(array);
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', accessor('VEC3', Float32Array.from(TRIANGLE)))
      .setIndices(accessor('SCALAR', Uint16Array.of(0, 1, 2)));
    const mesh = document.createMesh().addPrimitive(primitive);
    document.createScene().addChild(document.createNode().setMesh(mesh));
    document.createExtension(kind).setRequired(true);
    await MeshoptEncoder.ready;
    const io = new WebIO().registerExtensions([kind]).registerDependencies({
      'draco3d.encoder': await draco.createEncoderModule(),
      'meshopt.encoder': MeshoptEncoder,
    });
    const scene = await load({ 'a.glb': await io.writeBinary(document) });
    expect(`${cornersOf(scene)} ${cornersOf(scene)}`).toContain(TRIANGLE_CORNERS);
  },
);

test('finds a buffer among the given files, and nowhere else', async () => {
  const at = (uri) => gltf({ buffers: [{ uri, byteLength: 36 }] });
  const files = { 'in/Größe 1.bin': pack([['Float32', ...TRIANGLE]]) };
  const scene = await loadJson(at(encodeURI('Größe 1.bin'.normalize('NFD'))), files);
  expect(cornersOf(scene)).toBe(TRIANGLE_CORNERS);
  for (const uri of ['../package.json', import.meta.url]) {
    await expect(loadJson(at(uri), files)).rejects.toThrow(/buffers\[0\]: .* is missing/);
  }
});

test('warns of animations and optional extensions', async () => {
  const json = gltf({ extensionsUsed: ['ACME_fur'], animations: [{}] });
  expect((await loadJson(json)).warnings.join()).toMatch(/ACME_fur.*animations/);
});

const accessor = (fields) => ({ accessors: [{ ...gltf().accessors[0], ...fields }] });

test.each([
  [{ extensionsRequired: ['ACME_fur'] }, /requires "ACME_fur"/],
  [{ asset: { version: '1.0' } }, /version "1.0"/],
  [{ node: { mesh: 3 } }, /nodes\[0\].mesh: it refers to meshes\[3\], but there are 1/],
  [{ node: { scale: [1, 1] } }, /nodes\[0\].scale/],
  [{ node: { children: [0] } }, /nodes\[0\]: it is in or under a cycle/],
  [{ nodes: [{ mesh: 0 }, { children: [2] }, { children: [1] }] }, /cycle/],
  [accessor({ count: 2e9 }), /accessors\[0\]: its 2000000000 elements end at byte/],
  [accessor({ count: 2e9, bufferView: undefined }), /accessors\[0\]: .* but no data/],
  [{ bufferViews: [{ buffer: 0, byteLength: 99 }] }, /bufferViews\[0\]: .*cut short/],
  [{ data: [['SCALAR', [0, 1, 3], 'Uint8']], primitive: { indices: 1 } }, /index 2 is 3/],
  [{ data: [['VEC3', [0, 0, 1]]], primitive: { attributes: { NORMAL: 1 } } }, /NORMAL has 1 /],
  [
    {
      primitive: { extensions: { KHR_draco_mesh_compression: { bufferView: 0, attributes: {} } } },
    },
    /cannot be decoded.*draco/,
  ],
])('refuses broken file %#', async (options, message) => {
  await expect(loadGltf(options)).rejects.toThrow(message);
});

test('refuses more instances than memory holds before it makes them', async () => {
  const json = gltf({
    node: { extensions: { EXT_mesh_gpu_instancing: { attributes: { SCALE: 0 } } } },
  });
  json.accessors = [{ type: 'VEC3', componentType: 5126, count: 30_000 }];
  await expect(loadJson(json)).rejects.toMatchObject({ code: 'too-large' });
});

test('says where a file is cut short', async () => {
  await expect(load({ 'a.glb': glb().subarray(0, 99) })).rejects.toThrow(/byte 99: .*cut short/);
  await expect(load({ 'a.gltf': '{\n"asset": {\n"ver' })).rejects.toThrow(/line 3: the JSON/);
});
