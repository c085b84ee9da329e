import type { Bounds, UpAxis, Vec3 } from '../protocol/index.ts';
import { type Material, texturesOf } from './material.ts';
import type { Matrix } from './transform.ts';

export type { Bitmap, Material, Rgba, Texture, Wrap } from './material.ts';
export { BARE_COLOR, createMaterial } from './material.ts';

export type PrimitiveKind = 'triangles' | 'segments' | 'points';

/** Values that a file gives a mesh's vertices or primitives, such as a pressure. */
export interface DataArray {
  name: string;
  on: 'vertices' | 'primitives';
  components: number;
  values: ArrayLike<number>;
}

/**
 * A mesh's share of a scene's arrays. It is stored once, however often it is drawn. A segment is
 * stored and numbered as the triangle (a, b, b), and a point as (a, a, a).
 */
export interface StoredMesh {
  /** The arrays that it lies in, if a shot has added it to the scene. */
  store?: Store;
  kind: PrimitiveKind;
  arrays: DataArray[];
  /** In a simplified copy: the indices of the mesh that its arrays were made for. */
  fullIndices?: Uint32Array;
  firstVertex: number;
  vertexCount: number;
  firstTriangle: number;
  triangleCount: number;
}

/** A mesh in its place. */
export interface Instance {
  mesh: StoredMesh;
  /** To the scene's stored coordinates, or null if the mesh is in those already. It may mirror. */
  transform: Matrix | null;
}

/** An instance, as a user names and styles it. */
export interface Part extends Instance {
  /** Its place among the scene's parts. What a section adds has its part's, and edges have -1. */
  id: number;
  /** Set if a shot has added it to the scene. `remains` are what is left of cut triangles. */
  role?: 'remains' | 'cap' | 'edges';
  name: string;
  /** The names of the nodes that it is nested in, outermost first. */
  ancestors: string[];
  material: Material;
  /** The planes that it has in common with other faces, largest first, as in coplanar/plane-index.ts. */
  sharedPlanes?: number[];
  /** In the world. */
  bounds: Bounds;
  /** The triangles of all parts are numbered in scene order, which breaks ties in depth. */
  firstTriangle: number;
  triangleCount: number;
}

/** The arrays that some meshes share. */
export interface Store {
  positions: Float32Array;
  /** Unit vectors, or zero where a vertex takes the normal of each triangle that uses it. */
  normals: Float32Array;
  /** Linear RGBA for each vertex, or null when all are white. */
  colors: Float32Array | null;
  /** Four for each vertex: u, v in the colour texture, then in the emissive one. */
  uvs: Float32Array | null;
  indices: Uint32Array;
  /** For each triangle, a unit normal and a distance that stand for the plane of its corners. */
  planes?: Float64Array;
  /** For each triangle, the number that it breaks ties by, in place of its own. */
  ranks?: Uint32Array;
}

/** A model ready to be drawn: indexed meshes, front faces counter-clockwise, placed by parts. */
export interface Scene extends Store {
  /** World position = `origin` + stored position, so that far-off models keep their precision. */
  origin: Vec3;
  meshes: StoredMesh[];
  parts: Part[];
  /** The world-space box of the vertices that triangles use. */
  bounds: Bounds;
  /** The distance from the centre of `bounds` to the farthest of those vertices. */
  radius: number;
  /** What a length of 1 is, such as `millimetre`, if the file says. */
  unit: string | null;
  /** The axis that points up, unless a request says otherwise. */
  up: UpAxis;
  warnings: string[];
}

/** With every instance counted, and segments and points too. */
export function triangleCount({ parts }: Scene): number {
  const last = parts.at(-1);
  return last ? last.firstTriangle + last.triangleCount : 0;
}

/** The bytes in a scene's arrays and textures. */
export function sceneBytes(scene: Scene): number {
  const materials = [...new Set(scene.parts.map((part) => part.material))];
  const bitmaps = materials.flatMap(texturesOf).map(({ bitmap }) => bitmap.data);
  const arrays = [scene.positions, scene.normals, scene.colors, scene.uvs, scene.indices];
  const data = scene.meshes.flatMap(({ arrays }) =>
    arrays.flatMap(({ values }) => (ArrayBuffer.isView(values) ? [values] : [])),
  );
  return [...new Set([...arrays, ...bitmaps, ...data])].reduce(
    (sum, array) => sum + (array?.byteLength ?? 0),
    0,
  );
}
