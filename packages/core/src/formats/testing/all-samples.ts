import { ifc, iges, step } from './cad-samples.ts';
import * as lines from './line-samples.ts';
import * as meshes from './mesh-samples.ts';
import * as samples from './samples.ts';

/** The triangle, as `[path, text]`. */
export const TEXTS = [
  ['a.obj', samples.OBJ],
  ['a.ply', samples.ASCII_PLY],
  ['a.stl', samples.ASCII_STL],
  ['a.gltf', JSON.stringify(samples.gltf(), null, 1)],
  ['a.off', meshes.OFF],
  ['a.vtk', meshes.VTK],
  ['a.vtp', meshes.vtp()],
  ['a.dae', meshes.dae()],
  ['a.fbx', meshes.asciiFbx()],
];

/** The triangle, as `[path, text or bytes]`. */
export const TRIANGLES = [
  ...TEXTS,
  ['b.ply', samples.BINARY_PLY],
  ['b.stl', samples.binaryStl({ title: 'solid' })],
  ['b.glb', samples.glb()],
  ['b.vtk', meshes.BINARY_VTK],
  ['b.vtp', meshes.vtp({ encoding: 'raw', compress: meshes.ZLIB })],
  ['b.fbx', meshes.binaryFbx()],
  ['b.3mf', meshes.package3mf()],
  ['b.drc', await meshes.drc()],
];

/** Its corners as a polyline or as points, as `[path, text or bytes]`. */
export const LINES_AND_POINTS = [
  ['c.obj', `${samples.OBJ_VERTICES}l 1 2 3\np 1 2\n`],
  ['c.ply', lines.EDGE_PLY],
  ['c.vtk', meshes.VTK.replace('POLYGONS', 'LINES').concat('CELL_DATA 1\nSCALARS T int\n1\n')],
  ['c.drc', await lines.drcCloud()],
  ['a.tck', lines.tck()],
  ['a.trk', lines.trk({ lines: [[2, 0, 0, 0, 1, 1, 1, 1, 2, 3]], scalars: [1], properties: [1] })],
  ['a.pcd', lines.ASCII_PCD],
  ['b.pcd', lines.BINARY_PCD],
  ['c.pcd', lines.COMPRESSED_PCD],
  ['a.xyz', `x,y,z\n3\n${lines.XYZ.replaceAll(' ', ',')}`],
];

/** Shapes that a library meshes, as `[path, text]`. */
export const SHAPES = [
  [
    'a.step',
    step({ name: 'whole', parts: [[{ name: 'part', color: [1, 0, 0], transparency: 0.5 }, 1]] }),
  ],
  ['a.igs', iges()],
  ['a.ifc', ifc()],
];
