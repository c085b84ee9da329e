import { ifc, iges, step } from './cad-samples.ts';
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

/** Shapes that a library meshes, as `[path, text]`. */
export const SHAPES = [
  [
    'a.step',
    step({ name: 'whole', parts: [[{ name: 'part', color: [1, 0, 0], transparency: 0.5 }, 1]] }),
  ],
  ['a.igs', iges()],
  ['a.ifc', ifc()],
];
