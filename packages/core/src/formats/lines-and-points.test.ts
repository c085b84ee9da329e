import { describe, expect, test } from 'vitest';
import { describeScene } from '../scene/describe.ts';
import * as lines from './testing/line-samples.ts';
import { atCorners, load, pathsOf } from './testing/load.ts';
import { DAE_CORNERS, dae, legacyVtk } from './testing/mesh-samples.ts';
import * as samples from './testing/samples.ts';

const { arraysOf, CLOUD, EDGE_PLY, PATH, shapesOf } = lines;
const { gltf, OBJ, OBJ_VERTICES, PLY_VERTICES, TRIANGLE } = samples;

const FACE = 'triangles: 0,0,0-1,0,0-0,1,0';

const inMode = (mode, more) => JSON.stringify(gltf({ primitive: { mode }, ...more }));
const vtk = (kind, rest) => legacyVtk(`DATASET ${kind}\nPOINTS 3 float\n${PLY_VERTICES}${rest}`);
const off = (...rows) => `OFF\n3 ${rows.length} 0\n${PLY_VERTICES}${rows.join('\n')}\n`;
const collada = (name, list) => dae({ faces: `<${name}>${DAE_CORNERS}<p>${list}</p></${name}>` });

const PATHS = [
  ['a.gltf', inMode(3)],
  [
    'a.gltf',
    inMode(1, { data: [['SCALAR', [0, 1, 1, 2], 'Uint16']], primitive: { mode: 1, indices: 1 } }),
  ],
  ['a.obj', `${OBJ_VERTICES}l 1 2 -1\n`],
  ['a.obj', `${OBJ_VERTICES}vt 0 0\nL 1/1 2/1\nl 2/1 3/1\n`],
  ['a.ply', EDGE_PLY],
  [
    'a.ply',
    EDGE_PLY.replace(/edge 2.*vertex2/s, 'edge 1\nproperty list uchar int vertex_indices').replace(
      /0 1\n1 2\n$/,
      '3 0 1 2\n',
    ),
  ],
  ['a.off', off('2 0 1', '2 1 2')],
  ['a.dae', collada('lines', '0 1 1 2')],
  ['a.dae', collada('linestrips', '0 1 2')],
  ['a.vtk', vtk('POLYDATA', 'LINES 1 4\n3 0 1 2\n')],
  ['a.vtk', vtk('UNSTRUCTURED_GRID', 'CELLS 1 4\n3 0 2 1\nCELL_TYPES 1\n21\n')],
  ['a.vtk', vtk('STRUCTURED_GRID\nDIMENSIONS 1 3 1', '')],
  ['a.tck', lines.tck()],
  ['a.trk', lines.trk()],
];

const CLOUDS = [
  ['a.gltf', inMode(0)],
  ['a.obj', `${OBJ_VERTICES}p 1 2\np 3\n`],
  ['a.obj', OBJ_VERTICES],
  ['a.ply', samples.plyHeader({ faces: 0 }) + PLY_VERTICES],
  ['a.off', off()],
  ['a.off', off('1 0', '1 1', '1 2')],
  ['a.vtk', vtk('POLYDATA', 'VERTICES 2 5\n2 0 1\n1 2\n')],
  ['a.vtk', vtk('POLYDATA', '')],
  ['a.drc', await lines.drcCloud()],
  ['a.pcd', lines.BINARY_PCD],
  ['a.xyz', lines.XYZ],
];

test.each(PATHS)('%s holds a polyline whose segments are joined (%#)', async (path, content) => {
  const scene = await load({ [path]: content });
  expect(shapesOf(scene)).toEqual([PATH]);
  expect(scene.indices[1]).toBe(scene.indices[3]);
  expect(describeScene(scene)).toMatchObject({ triangles: 0, segments: 2, warnings: [] });
  await expect(load({ [path]: content }, { maxTriangles: 2 })).resolves.toBeDefined();
  await expect(load({ [path]: content }, { maxTriangles: 1 })).rejects.toThrow('--max-triangles');
});

test.each(CLOUDS)('%s holds points (%#)', async (path, content) => {
  expect(shapesOf(await load({ [path]: content }, { maxTriangles: 3 }))).toEqual([CLOUD]);
  await expect(load({ [path]: content }, { maxTriangles: 2 })).rejects.toThrow('--max-triangles');
});

test('a glTF loop is closed, and its instances count towards the limit', async () => {
  const nodes = [{ mesh: 0 }, { mesh: 0, scale: [-1, 1, 1] }];
  const files = { 'a.gltf': inMode(2, { nodes, scenes: [{ nodes: [0, 1] }] }) };
  const loop = `${PATH} 0,1,0-0,0,0`;
  expect(shapesOf(await load(files))).toEqual([loop, loop.replaceAll('1,0,0', '-1,0,0')]);
  await expect(load(files, { maxTriangles: 5 })).rejects.toThrow('--max-triangles');
});

test("an OBJ file's kinds keep their order, groups and materials", async () => {
  const scene = await load({
    'a.obj': `mtllib a.mtl\n${OBJ_VERTICES}g wire\nusemtl red\nl 1 2 3\ng skin\nf 1 2 3\np 1 2 3\n`,
    'a.mtl': 'newmtl red\nKd 1 0 0\nd 0.5',
  });
  expect([shapesOf(scene), pathsOf(scene)]).toEqual([
    [PATH, FACE, CLOUD],
    ['wire', 'skin', 'skin'],
  ]);
  expect(scene.parts[0].material).toMatchObject({ color: [1, 0, 0, 0.5], alphaMode: 'blend' });
});

test('the kinds of a file that names nothing get names of their own, and their colours', async () => {
  const scene = await load({ 'a.off': off('1 0 0 0 255', '2 0 1 0 255 0', '3 0 1 2 255 0 0') });
  expect(pathsOf(scene)).toEqual(['a', 'a lines', 'a points']);
  const firstCorners = atCorners(scene, 'colors', 4).filter((_, i) => i % 3 === 0);
  expect(firstCorners.join(' ')).toBe('1,0,0,1 0,1,0,1 0,0,1,1');
});

test('damaged lines refuse a file, unless it has sound faces', async () => {
  const cause = /line \d: a line uses vertex 9, but the file has 3/;
  await lines.expectRefusal(load({ 'a.obj': `${OBJ_VERTICES}l 1 9\n` }), cause);
  await lines.expectRefusal(load({ 'a.ply': EDGE_PLY.replace('1 2\n', '1 3\n') }), /vertex 3/);
  const scene = await load({ 'a.obj': `${OBJ}l 1 9\n` });
  expect([shapesOf(scene), scene.warnings]).toEqual([[FACE], [expect.stringMatching(cause)]]);
});

describe('data arrays', () => {
  test("of VTK's cells follow them into segments and triangles", async () => {
    const text = vtk(
      'POLYDATA',
      `POLYGONS 2 8\n3 0 1 2\n3 0 1 2\nLINES 1 4\n3 0 1 2
CELL_DATA 3\nSCALARS T int\n10 20 30
POINT_DATA 3\nSCALARS T double\n0.1 2 3\nVECTORS fl%C3%BCx float\n${TRIANGLE.join(' ')}`,
    );
    const scene = await load({ 'a.vtk': text });
    const onPoints = { T: ['vertices', 0.1, 2, 3], flüx: ['vertices', ...TRIANGLE] };
    expect(arraysOf(scene, 0)['T (cells)']).toEqual(['primitives', 20, 30]);
    expect(arraysOf(scene, 1)).toEqual({ ...onPoints, 'T (cells)': ['primitives', 10, 10] });
  });

  test("of a structured grid's cells are on the faces that bound them", async () => {
    const points = Array.from({ length: 27 }, (_, i) =>
      [i % 3, ~~(i / 3) % 3, ~~(i / 9)].join(' '),
    );
    const scene = await load({
      'a.vtk': legacyVtk(`DATASET STRUCTURED_GRID\nDIMENSIONS 3 3 3\nPOINTS 27 float
${points.join('\n')}\nCELL_DATA 8\nSCALARS id int\n0 1 2 3 4 5 6 7`),
    });
    const corners = atCorners(scene, 'positions', 3);
    const cellOf = (i) =>
      [0, 1, 2].reduce((cell, axis) => {
        const sum = corners.slice(3 * i, 3 * i + 3).reduce((all, own) => all + own[axis], 0);
        return cell + (sum > 3 ? 2 ** axis : 0);
      }, 0);
    expect(arraysOf(scene).id.slice(1)).toEqual(Array.from({ length: 48 }, (_, i) => cellOf(i)));
  });

  test('are the spare properties of PLY, and the own attributes of glTF', async () => {
    const header = samples.plyHeader({ vertex: ['float Quality'], face: ['uchar label'] });
    const ply = await load({ 'a.ply': `${header}0 0 0 5\n1 0 0 6\n0 1 0 7\n3 2 0 1 9\n` });
    expect(arraysOf(ply)).toEqual({ Quality: ['vertices', 7, 5, 6], label: ['primitives', 9] });
    const json = gltf({ data: [['SCALAR', [5, 6, 7]]], primitive: { attributes: { _HEAT: 1 } } });
    const scene = await load({ 'a.gltf': JSON.stringify(json) });
    expect(arraysOf(scene)).toEqual({ _HEAT: ['vertices', 5, 6, 7] });
  });

  test('that one long cell would multiply are held to the limit', async () => {
    const fields = Array.from({ length: 100 }, (_, i) => `a${i} 1 1 int\n0`).join('\n');
    const rest = `LINES 1 1001\n1000 ${'0 1 '.repeat(500)}\nCELL_DATA 1\nFIELD f 100\n${fields}`;
    const loading = load({ 'a.vtk': vtk('POLYDATA', rest) }, { maxUnzipped: 100_000 });
    await expect(loading).rejects.toThrow('--max-unzipped');
  });
});
