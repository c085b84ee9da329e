// Ordinary files as particular exporters write them, and small files that could cost far too much.
import { describe, expect, test } from 'vitest';
import { describeScene } from '../scene/describe.ts';
import { triangleCount } from '../scene/scene.ts';
import { sideFilesOf } from './index.ts';
import {
  atCorners,
  concat,
  cornersOf,
  fileOf,
  load,
  near,
  pack,
  rawImage,
} from './testing/load.ts';
import * as samples from './testing/samples.ts';

const { OBJ, OBJ_VERTICES, TRIANGLE_CORNERS, binaryStl, dataUri, gltf, plyHeader } = samples;
const PAINTED = `mtllib a.mtl\nusemtl m\n${OBJ}`;
const loadGltf = (options, limits) => load({ 'a.gltf': JSON.stringify(gltf(options)) }, limits);

describe("MeshLab's STL", () => {
  const grey = Uint8Array.of(127, 127, 127);
  const title = concat('COLOR=', grey, ' MATERIAL=', grey, ' ', grey, ' ', grey);

  test('is opaque', async () => {
    const scene = await load({ 'a.stl': binaryStl({ title }) });
    expect(describeScene(scene).transparent).toBe(false);
  });

  test('marks a facet colour by a set flag', async () => {
    const scene = await load({ 'a.stl': binaryStl({ title, words: [0x801f, 0xfc00] }) });
    const colors = atCorners(scene, 'colors', 4);
    expect(`${colors[0]} ${colors[3]}`).toBe('1,0,0,1 0,0,1,1');
  });
});

describe('OBJ', () => {
  const VTK = '# wavefront mtl file written by the visualization toolkit\n';

  test.each([
    [`${VTK}newmtl m\nTr 0.1`, 0.1],
    [`${VTK}newmtl m\nTr 1`, 1],
    ['newmtl m\nillum 4\nTf 0.2 0.3 0.4', 0.3],
    ['newmtl m\nillum 4\nTf 1 1 1', 1],
    ['newmtl m\nillum 4\nTf 0 0 0', 1],
    ['newmtl m\nillum 2\nTf 0.5 0.5 0.5', 1],
    ['newmtl m\nillum 4\nTf 0.5 0.5 0.5\nd 1', 1],
    ['newmtl m\nillum 4\nTf spectral glass.rfl', 1],
  ])('with the library %j has the opacity %d', async (library, alpha) => {
    const { parts } = await load({ 'a.obj': PAINTED, 'a.mtl': library });
    expect(parts[0].material.color[3]).toBeCloseTo(alpha);
  });

  test('may hold its own materials', async () => {
    const text = `newmtl m\nKd 1 0 0\nNs 10\nd 0.5\nusemtl m\n${OBJ}`;
    const scene = await load({ upload: text });
    expect([scene.parts[0].material.color, scene.warnings]).toEqual([[1, 0, 0, 0.5], []]);
    expect(sideFilesOf(fileOf('a.obj', `newmtl m\nmap_Kd t.png\n${OBJ}`))).toEqual(['t.png']);
  });

  test("takes ZBrush's colours, over several comments", async () => {
    const scene = await load({ 'a.obj': `${OBJ}#MRGB ffff00000000FF00\r\n#MRGB ff0000ff\n` });
    expect(atCorners(scene, 'colors', 4).join(' ')).toBe('1,0,0,1 0,1,0,1 0,0,1,1');
    expect(scene.warnings).toEqual([]);
  });

  test.each([
    ['map_Kd', null],
    ['map_d', Float32Array.of(1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1)],
  ])('with %s and vertex colours shows its colour once', async (map, colors) => {
    const vertices = OBJ_VERTICES.replaceAll('\n', ' 1 0 0\n');
    const scene = await load({
      'a.obj': `mtllib a.mtl\nusemtl m\n${vertices}vt 0 0\nf 1/1 2/1 3/1\n`,
      'a.mtl': `newmtl m\n${map} t.png`,
      't.png': rawImage(255, 0, 0, 255),
    });
    expect(scene.colors).toEqual(colors);
  });

  test.each([
    ['back to back', 'f 8 7 6 5', false],
    ['the same way round', 'f 5 6 7 8', true],
    ['only in part', 'f 7 6 5', true],
  ])('whose faces are doubled %s has doubleSided right', async (_, back, doubleSided) => {
    const square = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';
    const { parts } = await load({
      'a.obj': `mtllib a.mtl\n${square}${square}usemtl m\nf 1 2 3 4\nusemtl n\n${back}\n`,
      'a.mtl': 'newmtl m\nKd 1 0 0\nnewmtl n\nKd 0 0 1',
    });
    expect(parts.map(({ material }) => material.doubleSided)).toEqual([doubleSided, doubleSided]);
  });

  test('of mixed winding is shaded as a consistent one, and keeps its triangles', async () => {
    const roof = 'v 0 0 0\nv 0 1 0\nv -1 0 -0.1\nv 1 0 -0.1\nf 1 2 3\n';
    const [even, mixed] = await Promise.all(
      ['f 1 4 2', 'f 1 2 4'].map((face) => load({ 'a.obj': roof + face })),
    );
    const normals = atCorners(even, 'normals', 3);
    const turned = [3, 5, 4].map((corner) => normals[corner].map((value) => 0 - value));
    expect(normals[0]).toEqual([0, 0, 1]);
    expect(atCorners(mixed, 'normals', 3)).toEqual([...normals.slice(0, 3), ...turned]);
    expect(cornersOf(mixed)).toMatch(/ 0,0,0 0,1,0 1,0,-0.1$/);
  });
});

describe('PLY', () => {
  test('rows with undeclared values are read, with a warning', async () => {
    const scene = await load({ 'a.ply': `${plyHeader()}0 0 0 7\n1 0 0\n0 1 0\n3 0 1 2 9 9 9\n` });
    expect(cornersOf(scene)).toBe(TRIANGLE_CORNERS);
    expect(scene.warnings).toEqual([expect.stringMatching(/not declare.*"vertex", "face"/)]);
  });

  const square = [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0];
  const strips = [8, 0, 1, 2, 3, -1, 2, 1, 0];
  const header = (format) =>
    plyHeader({ format }).replace('vertex 3', 'vertex 4').replace('face', 'tristrips');

  test.each([
    `${header('ascii')}0 0 0\n1 0 0\n0 1 0\n1 1 0\n${strips.join(' ')}\n`,
    concat(
      header('binary_little_endian').replace('uchar', 'int'),
      pack([
        ['Float32', ...square],
        ['Int32', ...strips],
      ]),
    ),
  ])('triangle strips are read, case %#', async (content) => {
    const scene = await load({ 'a.ply': content });
    expect(cornersOf(scene)).toBe(`${TRIANGLE_CORNERS} 0,1,0 1,0,0 1,1,0 0,1,0 1,0,0 0,0,0`);
    await expect(load({ 'a.ply': content }, { maxTriangles: 2 })).rejects.toThrow(
      '--max-triangles',
    );
  });
});

describe('glTF', () => {
  const withMaterial = (material, rest) =>
    loadGltf({ materials: [material], ...rest, primitive: { material: 0, ...rest?.primitive } });
  const textures = (...images) => ({
    data: [['VEC2', [0, 0, 1, 0, 0, 1]]],
    primitive: { attributes: { TEXCOORD_0: 1 } },
    images: images.map((image) => ({ uri: dataUri(image) })),
    textures: images.map((_, source) => ({ source })),
  });

  test.each(['KHR_lights_punctual', 'KHR_materials_anisotropy'])('may require %s', async (name) => {
    const { warnings } = await loadGltf({ extensionsRequired: [name] });
    expect(warnings).toEqual([`glTF extensions are skipped: "${name}"`]);
  });

  test('is held to its minVersion', async () => {
    await expect(loadGltf({ asset: { version: '2.1', minVersion: '2.0' } })).resolves.toBeDefined();
    const later = loadGltf({ asset: { version: '2.1', minVersion: '2.1' } });
    await expect(later).rejects.toThrow(/asset.minVersion: .*"2.1"/);
  });

  test('draws a node under each of its parents', async () => {
    const scene = await loadGltf({
      nodes: [
        { name: 'left', children: [2] },
        { name: 'right', children: [2], translation: [3, 0, 0] },
        { name: 'axle', children: [3] },
        { name: 'wheel', mesh: 0 },
      ],
      scenes: [{ nodes: [0, 1] }],
    });
    expect(cornersOf(scene)).toBe(`${TRIANGLE_CORNERS} 3,0,0 4,0,0 3,1,0`);
    expect(scene.parts[1].ancestors).toEqual(['right', 'axle']);
    expect(scene.warnings).toEqual([expect.stringContaining('several parents')]);
  });

  test('draws once a child that the scene lists too', async () => {
    const nodes = [{ children: [1], translation: [3, 0, 0] }, { mesh: 0 }];
    const scene = await loadGltf({ nodes, scenes: [{ nodes: [0, 1] }] });
    expect([cornersOf(scene), scene.warnings.length]).toEqual(['3,0,0 4,0,0 3,1,0', 1]);
  });

  test('refuses shared nodes that would make billions', async () => {
    const nodes = Array.from({ length: 40 }, (_, i) => ({ children: [i + 1, i + 1] }));
    await expect(loadGltf({ nodes: [...nodes, { mesh: 0 }] })).rejects.toThrow('--max-triangles');
  });

  test('morphs texture coordinates and colours', async () => {
    const mapped = textures(rawImage(1, 2, 3, 4));
    const scene = await withMaterial(
      { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } },
      {
        ...mapped,
        primitive: {
          attributes: { TEXCOORD_0: 1, COLOR_0: 0 },
          targets: [{ TEXCOORD_0: 1, COLOR_0: 0 }],
        },
        node: { weights: [-0.25] },
      },
    );
    expect(atCorners(scene, 'uvs', 4)[1]).toEqual([0.75, 0, 0, 0]);
    expect(atCorners(scene, 'colors', 4)[1]).toEqual([0.75, 0, 0, 1]);
  });

  test.each([
    [
      [0, 0, 0, 1],
      [1, 0.8, 0.3],
      [1, 0.8, 0.3, 1],
    ],
    [
      [0, 0, 0, 1],
      [0.04, 0.04, 0.04],
      [0, 0, 0, 1],
    ],
    [
      [0.5, 0, 0, 1],
      [1, 1, 1],
      [0.5, 0, 0, 1],
    ],
  ])('of diffuse %j and specular %j is %j', async (diffuseFactor, specularFactor, color) => {
    const extensions = { KHR_materials_pbrSpecularGlossiness: { diffuseFactor, specularFactor } };
    expect((await withMaterial({ extensions })).parts[0].material.color).toEqual(near(color));
  });

  test('takes the colour of metal texels from the specular texture', async () => {
    const maps = { diffuseTexture: { index: 0 }, specularGlossinessTexture: { index: 1 } };
    const { parts } = await withMaterial(
      { extensions: { KHR_materials_pbrSpecularGlossiness: maps } },
      textures(rawImage(0, 0, 0, 255, 0, 0, 200, 9), rawImage(255, 200, 90, 1)),
    );
    const { data } = parts[0].material.colorTexture.bitmap;
    expect([...data]).toEqual([255, 200, 90, 255, 0, 0, 200, 9]);
  });

  test('tints glass by its volume', async () => {
    const volume = { thicknessFactor: 2, attenuationDistance: 1, attenuationColor: [0.1, 0.5, 1] };
    const { parts } = await withMaterial({
      extensions: {
        KHR_materials_transmission: { transmissionFactor: 1 },
        KHR_materials_volume: volume,
      },
    });
    expect(parts[0].material.physical.volume.tint).toEqual(near([0.01, 0.25, 1]));
  });

  test.each([12, 16])('holds once a view of stride %i under 500 accessors', async (byteStride) => {
    const [vertices, primitives] = [100_000, 500];
    const floats = Float32Array.from({ length: (vertices * byteStride) / 4 }, (_, i) => i);
    const json = gltf({ data: [['SCALAR', [0, 1, 2], 'Uint8']] });
    json.buffers[0] = { uri: 'a.bin', byteLength: floats.byteLength };
    json.bufferViews[0] = { buffer: 0, byteLength: floats.byteLength, byteStride };
    json.meshes[0].primitives = Array.from({ length: primitives }, (_, i) => {
      const range = { ...json.accessors[0], byteOffset: i * byteStride, count: vertices - i };
      return { indices: 1, attributes: { POSITION: json.accessors.push(range) - 1 } };
    });
    const before = process.resourceUsage().maxRSS;
    const scene = await load({
      'a.gltf': JSON.stringify(json),
      'a.bin': new Uint8Array(floats.buffer),
    });
    // Copies would take 600 MB.
    expect((process.resourceUsage().maxRSS - before) / 1024).toBeLessThan(200);
    expect(triangleCount(scene)).toBe(primitives);
    const last = ((primitives - 1) * byteStride) / 4;
    expect(scene.parts.at(-1).bounds.min).toEqual([last, last + 1, last + 2]);
  });
});

describe('thousands of textures', () => {
  const numbers = Array.from({ length: 5000 }, (_, i) => i);
  const model = {
    'a.obj': `mtllib a.mtl\n${OBJ_VERTICES}vt 0 0\n${numbers.map((i) => `usemtl m${i}\nf 1/1 2/1 3/1\n`).join('')}`,
    'a.mtl': numbers.map((i) => `newmtl m${i}\nmap_Kd ${i}/t.png\n`).join(''),
  };

  test('are each found, though all have one name', async () => {
    const images = numbers.map((i) => [`${i}/T.png`, rawImage(i >> 8, i & 255, 0, 255)]);
    const { parts } = await load({ ...model, ...Object.fromEntries(images) });
    const shown = parts.map(({ material }) => material.colorTexture.bitmap.data);
    expect(shown.map(([high, low]) => high * 256 + low)).toEqual(numbers);
  }, 30_000);

  test('that are missing give one warning', async () => {
    const { warnings } = await load(model);
    expect(warnings).toEqual([expect.stringMatching(/"0\/t.png" .* missing.* and 4991 more$/)]);
  }, 30_000);
});
