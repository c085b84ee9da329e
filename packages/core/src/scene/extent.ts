import { type Bounds, PellucidError, type Vec3 } from '../protocol/index.ts';
import type { Mesh } from './mesh.ts';
import { transformPoints } from './transform.ts';
import { centreOf } from './vector.ts';

/** How far some meshes reach in the world. */
export interface Extent {
  bounds: Bounds;
  /** The distance from the centre of `bounds` to the farthest vertex that a triangle uses. */
  radius: number;
  /** The box of each mesh. */
  boxes: Bounds[];
}

export const emptyBox = (): Bounds => ({
  min: [Infinity, Infinity, Infinity],
  max: [-Infinity, -Infinity, -Infinity],
});

export function include({ min, max }: Bounds, point: Vec3): void {
  for (let axis = 0; axis < 3; axis++) {
    min[axis] = Math.min(min[axis], point[axis]);
    max[axis] = Math.max(max[axis], point[axis]);
  }
}

/** 1 for each vertex that a triangle uses. The others may hold anything. */
function usedVertices({ name, positions, indices }: Mesh): Uint8Array {
  const vertices = positions.length / 3;
  const used = new Uint8Array(vertices);
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = indices[corner];
    if (!(vertex >= 0 && vertex < vertices)) {
      const detail = `"${name}" uses vertex ${vertex}, but has only ${vertices} vertices`;
      throw new PellucidError('invalid-model', detail);
    }
    used[vertex] = 1;
  }
  return used;
}

function worldPositions({ positions, transform }: Mesh): ArrayLike<number> {
  if (!transform) return positions;
  const moved = new Float64Array(positions);
  transformPoints(moved, transform);
  return moved;
}

function boxOf(mesh: Mesh, used: Uint8Array): Bounds {
  const positions = worldPositions(mesh);
  const { min, max } = emptyBox();
  for (let vertex = 0; vertex < used.length; vertex++) {
    if (!used[vertex]) continue;
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[vertex * 3 + axis];
      if (!Number.isFinite(Math.fround(value))) {
        const detail = `vertex ${vertex} of "${mesh.name}" has the coordinate ${value}`;
        throw new PellucidError('invalid-model', detail);
      }
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

function radiusAround([cx, cy, cz]: Vec3, mesh: Mesh, used: Uint8Array): number {
  const positions = worldPositions(mesh);
  let farthest = 0;
  for (let vertex = 0; vertex < used.length; vertex++) {
    if (!used[vertex]) continue;
    const x = positions[vertex * 3] - cx;
    const y = positions[vertex * 3 + 1] - cy;
    const z = positions[vertex * 3 + 2] - cz;
    farthest = Math.max(farthest, x * x + y * y + z * z);
  }
  return Math.sqrt(farthest);
}

/** Refuses an index out of range, and a coordinate that is not finite. */
export function extentOf(meshes: Mesh[]): Extent {
  const known = new Map<Mesh['indices'], Uint8Array>();
  const used = meshes.map((mesh) => {
    const before = known.get(mesh.indices);
    const own = before?.length === mesh.positions.length / 3 ? before : usedVertices(mesh);
    known.set(mesh.indices, own);
    return own;
  });
  const boxes = meshes.map((mesh, i) => boxOf(mesh, used[i]));
  const bounds = emptyBox();
  for (const { min, max } of boxes) for (const corner of [min, max]) include(bounds, corner);
  const centre = centreOf(bounds);
  const radius = meshes.reduce(
    (most, mesh, i) => Math.max(most, radiusAround(centre, mesh, used[i])),
    0,
  );
  return { bounds, radius, boxes };
}
