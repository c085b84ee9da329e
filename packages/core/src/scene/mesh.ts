import { enlarged } from './material.ts';
import type { DataArray, Material, PrimitiveKind } from './scene.ts';
import {
  flipWinding,
  growthOf,
  type Matrix,
  mirrors,
  transformNormals,
  transformPoints,
} from './transform.ts';

export const CORNERS: Record<PrimitiveKind, number> = { triangles: 3, segments: 2, points: 1 };

/** Indexed primitives. The attributes mean what `Scene`'s do. */
export interface Geometry {
  /** Triangles, unless given. Two segments are joined where they alone share a vertex. */
  kind?: PrimitiveKind;
  arrays?: DataArray[];
  positions: ArrayLike<number>;
  /** As many for each primitive as it has corners. */
  indices: ArrayLike<number>;
  normals?: ArrayLike<number>;
  colors?: ArrayLike<number>;
  uvs?: ArrayLike<number>;
}

/** One part of a model, as a reader gives it. */
export interface Mesh extends Geometry {
  name: string;
  ancestors?: string[];
  material: Material;
  /**
   * From its own space to the world; it may mirror. Meshes that have a transform and the very same
   * arrays are stored once, and drawn as instances.
   */
  transform?: Matrix;
}

/** The same mesh with its transform applied. */
export function inWorld({ transform, ...mesh }: Mesh): Mesh {
  if (!transform) return mesh;
  mesh.material = enlarged(mesh.material, growthOf(transform));
  const positions = new Float64Array(mesh.positions);
  transformPoints(positions, transform);
  const normals = mesh.normals && new Float64Array(mesh.normals);
  if (normals) transformNormals(normals, transform);
  if (!mirrors(transform) || (mesh.kind ?? 'triangles') !== 'triangles')
    return { ...mesh, positions, normals };
  const indices = new Uint32Array(mesh.indices);
  flipWinding(indices);
  return { ...mesh, positions, normals, indices };
}
