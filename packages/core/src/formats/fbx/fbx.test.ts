import { describe, expect, test } from 'vitest';
import { BARE_COLOR } from '../../scene/scene.ts';
import { sideFilesOf } from '../index.ts';
import { PATH, shapesOf } from '../testing/line-samples.ts';
import { atCorners, cornersOf, fileOf, load, near, pathsOf, rawImage } from '../testing/load.ts';
import { asciiFbx, binaryFbx, fbxModel, fbxProperty, fbxRecords } from '../testing/mesh-samples.ts';
import { TRIANGLE, TRIANGLE_CORNERS } from '../testing/samples.ts';

const material = (...properties) => [
  'Material',
  [5n, 'Material::paint', ''],
  ['ShadingModel', ['phong']],
  ['Properties70', [], ...properties],
];
const layer = (kind, mapping, ...data) => [
  [
    kind,
    [{ int: 0 }],
    ['MappingInformationType', [mapping]],
    ['ReferenceInformationType', [mapping === 'AllSame' ? 'IndexToDirect' : 'Direct']],
    ...data,
  ],
  ['Layer', [{ int: 0 }], ['LayerElement', [], ['Type', [kind]], ['TypedIndex', [{ int: 0 }]]]],
];
const ONE_MATERIAL = layer('LayerElementMaterial', 'AllSame', ['Materials', [Int32Array.of(0)]]);
const IMAGE = rawImage(1, 2, 3, 128);

test('reads line geometry', async () => {
  const points = ['Points', [Float64Array.from(TRIANGLE)]];
  const line = [
    'Geometry',
    [6n, 'Geometry::wire', 'Line'],
    points,
    ['PointsIndex', [Int32Array.of(0, 1, -3)]],
  ];
  const objects = [line, fbxModel(7n, 'wire')];
  const records = fbxRecords({
    objects,
    connections: [
      [7n, 0n],
      [6n, 7n],
    ],
  });
  expect(shapesOf(await load({ 'a.fbx': binaryFbx(records) })).at(-1)).toBe(PATH);
});

const textured = (...video) =>
  fbxRecords({
    layers: [
      ...ONE_MATERIAL,
      ...layer('LayerElementUV', 'ByPolygonVertex', ['UV', [Float64Array.of(0.25, 1, 1, 0, 0, 0)]]),
    ],
    objects: [
      material(fbxProperty('DiffuseColor', 'Color', 0, 0, 0)),
      ['Texture', [6n, 'Texture::wood', ''], ['RelativeFilename', ['maps\\wood.png']]],
      ['Video', [7n, 'Video::wood', 'Clip'], ['RelativeFilename', ['maps\\wood.png']], ...video],
    ],
    connections: [
      [5n, 2n],
      [6n, 5n, 'DiffuseColor'],
      [7n, 6n],
    ],
  });

describe.each([
  ['text', asciiFbx],
  ['binary', binaryFbx],
  ['binary of version 7500', (records) => binaryFbx(records, 7500)],
])('%s', { timeout: 60_000 }, (_, write) => {
  test('keeps hierarchy and instances, in the unit and axes of the file', async () => {
    const records = fbxRecords({
      settings: [
        fbxProperty('UpAxis', 'int', { int: 2 }),
        fbxProperty('UnitScaleFactor', 'double', 2.54),
      ],
      objects: [
        fbxModel(
          3n,
          'copy',
          fbxProperty('Lcl Rotation', 'Lcl Rotation', 0, 0, 90),
          fbxProperty('RotationPivot', 'Vector3D', 1, 0, 0),
        ),
      ],
      connections: [
        [3n, 2n],
        [1n, 3n],
      ],
    });
    const scene = await load({ upload: write(records) });
    expect(cornersOf(scene)).toBe(`${TRIANGLE_CORNERS} 1,-1,0 1,0,0 0,-1,0`);
    expect([pathsOf(scene), scene.meshes.length]).toEqual([['part', 'part/copy'], 1]);
    expect(scene).toMatchObject({ unit: 'inch', up: 'z', warnings: [] });
    expect(scene.parts[0].material).toMatchObject({ color: BARE_COLOR, doubleSided: true });
  });

  test('keeps colour and opacity', async () => {
    const paint = material(
      fbxProperty('DiffuseColor', 'Color', 1, 0.5, 0),
      fbxProperty('Opacity', 'double', 0.25),
    );
    const records = fbxRecords({ layers: ONE_MATERIAL, objects: [paint], connections: [[5n, 2n]] });
    const { parts } = await load({ 'a.fbx': write(records) });
    expect(parts[0].material).toMatchObject({ color: near([1, 0.5, 0, 0.25]), alphaMode: 'blend' });
  });

  test('finds a texture among the files, which takes the place of the colour', async () => {
    const scene = await load({ 'a.fbx': write(textured()), 'maps/wood.png': IMAGE });
    expect(scene.parts[0].material).toMatchObject({
      color: [1, 1, 1, 1],
      alphaMode: 'blend',
      colorTexture: { bitmap: { width: 1 } },
    });
    expect(atCorners(scene, 'uvs', 4)[0]).toEqual([0.25, 0, 0, 0]);
    expect(sideFilesOf(fileOf('a.fbx', write(textured())))).toEqual(['maps/wood.png']);
  });

  test('says when it is cut short', async () => {
    await expect(load({ 'a.fbx': write().slice(0, -30) })).rejects.toThrow(
      /(line|byte) \d+: .*cut short/,
    );
  });
});

test('poses a skin as its bones stand', async () => {
  const identity = Float64Array.from({ length: 16 }, (_, i) => Number(i % 5 === 0));
  const records = fbxRecords({
    objects: [
      fbxModel(3n, 'bone', fbxProperty('Lcl Translation', 'Lcl Translation', 0, 0, 2)),
      ['Deformer', [4n, 'Deformer::skin', 'Skin'], ['Version', [{ int: 101 }]]],
      [
        'Deformer',
        [5n, 'SubDeformer::all', 'Cluster'],
        ['Indexes', [Int32Array.of(0, 1, 2)]],
        ['Weights', [Float64Array.of(1, 1, 1)]],
        ['Transform', [identity]],
        ['TransformLink', [identity]],
      ],
    ],
    connections: [
      [3n, 0n],
      [4n, 1n],
      [5n, 4n],
      [3n, 5n],
    ],
  });
  expect(cornersOf(await load({ 'a.fbx': binaryFbx(records) }))).toBe('0,0,2 1,0,2 0,1,2');
});

test('reads a texture that the file holds', async () => {
  const { parts } = await load({ 'a.fbx': binaryFbx(textured(['Content', [IMAGE]])) });
  expect([...parts[0].material.colorTexture.bitmap.data]).toEqual([1, 2, 3, 128]);
});

test('refuses FBX 6 by name, and arrays past the limit before they are unpacked', async () => {
  await expect(load({ 'a.fbx': binaryFbx(undefined, 6100) })).rejects.toThrow(
    /version 6100 is not read/,
  );
  await expect(load({ 'a.fbx': binaryFbx() }, { maxUnzipped: 83 })).rejects.toThrow(
    '--max-unzipped',
  );
});
