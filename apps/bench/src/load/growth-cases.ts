import { zipSync } from 'fflate';
import sharp from 'sharp';
import { ifc, iges, step } from './cad-files.ts';
import { pcd, tck, trk, xyz } from './line-files.ts';
import * as write from './mesh-files.ts';
import { Terrain } from './terrain-files.ts';

export type Files = Record<string, string | Uint8Array>;

export interface GrowthCase {
  name: string;
  /** What `count` counts. */
  of: string;
  /** The smaller size. The larger is ten times that. */
  count: number;
  make(count: number): Files | Promise<Files>;
}

const TRIANGLES = 50_000;

const terrain = (
  name: string,
  path: string,
  make: (terrain: Terrain) => Files[string] | Promise<Uint8Array>,
): GrowthCase => ({
  name,
  of: 'triangles',
  count: TRIANGLES,
  make: async (count) => ({ [path]: await make(new Terrain(count)) }),
});

/** The terrain has about half as many vertices as triangles. */
const vertices = (
  name: string,
  of: string,
  make: (terrain: Terrain) => Files[string],
): GrowthCase => ({
  name,
  of,
  count: 4 * TRIANGLES,
  make: (count) => ({ [`a.${name.toLowerCase()}`]: make(new Terrain(2 * count)) }),
});

const times = <T>(count: number, make: (i: number) => T) =>
  Array.from({ length: count }, (_, i) => make(i));

function zipped(files: Files): Files {
  const entries = Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]);
  return { 'a.zip': zipSync(Object.fromEntries(entries), { level: 1 }) };
}

/** An OBJ file with a triangle, a material and the name of a texture for each of `count`. */
function textured(count: number): Files {
  const faces = times(count, (i) => `usemtl m${i}\nf 1/1 2/1 3/1\n`).join('');
  return {
    'a.obj': `mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n${faces}`,
    'a.mtl': times(count, (i) => `newmtl m${i}\nmap_Kd maps/${i}.png\n`).join(''),
  };
}

async function withTextures(count: number): Promise<Files> {
  const create = { width: 2, height: 2, channels: 3, background: 'red' } as const;
  const image = await sharp({ create }).png().toBuffer();
  return zipped({
    ...textured(count),
    ...Object.fromEntries(times(count, (i) => [`maps/${i}.png`, image])),
  });
}

/** Every reader, then small files that have many of something. */
export const GROWTH_CASES: GrowthCase[] = [
  {
    name: 'glTF',
    of: 'triangles',
    count: 4 * TRIANGLES,
    make: (count) => write.gltf(new Terrain(count)),
  },
  terrain('OBJ', 'a.obj', (own) => own.obj()),
  terrain('PLY', 'a.ply', (own) => own.asciiPly()),
  terrain('STL', 'a.stl', write.stl),
  terrain('3MF', 'a.3mf', write.threeMf),
  { name: 'STEP', of: 'spheres', count: 10, make: (count) => ({ 'a.step': step(count) }) },
  { name: 'IGES', of: 'surfaces', count: 100, make: (count) => ({ 'a.igs': iges(count) }) },
  { name: 'IFC', of: 'columns', count: 500, make: (count) => ({ 'a.ifc': ifc(count) }) },
  { ...terrain('FBX', 'a.fbx', write.fbx), count: 20_000 },
  terrain('COLLADA', 'a.dae', write.collada),
  terrain('VTK, legacy', 'a.vtk', write.legacyVtk),
  { ...terrain('VTK, XML', 'a.vtu', write.vtu), of: 'wedges', count: 20_000 },
  terrain('OFF', 'a.off', write.off),
  terrain('Draco', 'a.drc', write.drc),
  vertices('TRK', 'segments', trk),
  vertices('TCK', 'segments', tck),
  vertices('PCD', 'points', pcd),
  { ...vertices('XYZ', 'points', xyz), count: TRIANGLES },
  {
    name: 'One vertex view',
    of: 'primitives',
    count: 200,
    make: (count) => write.gltf(new Terrain(300 * count), count),
  },
  { name: 'Textures in a zip', of: 'textures', count: 1000, make: withTextures },
  { name: 'Missing textures', of: 'textures', count: 1000, make: textured },
  {
    name: 'Models in a zip',
    of: 'STL files',
    count: 300,
    make(count) {
      const model = write.stl(new Terrain(50));
      return zipped(Object.fromEntries(times(count, (i) => [`${i}.stl`, model])));
    },
  },
];
