import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { flatten, type Scene } from '@pellucid/core';
import type { Vec3 } from '@pellucid/core/protocol';
import { binaryPly } from '../ply-file.ts';

/**
 * A model's triangles with no materials or instances, around the origin. Every renderer draws it
 * in one colour and from both sides, so all of them have the same work.
 */
export type BareMesh = Pick<Scene, 'positions' | 'normals' | 'indices' | 'bounds' | 'radius'>;

/** Gives each vertex that has no normal the mean of its triangles'. */
function completeNormals({ positions, normals: given, indices }: Scene): Float32Array {
  const sums = new Float64Array(given.length);
  for (let corner = 0; corner < indices.length; corner += 3) {
    const [a, b, c] = [3 * indices[corner], 3 * indices[corner + 1], 3 * indices[corner + 2]];
    const edge = (to: number, axis: number) =>
      positions[to + (axis % 3)] - positions[a + (axis % 3)];
    for (let axis = 0; axis < 3; axis++) {
      const area = edge(b, axis + 1) * edge(c, axis + 2) - edge(b, axis + 2) * edge(c, axis + 1);
      for (const vertex of [a, b, c]) sums[vertex + axis] += area;
    }
  }
  const normals = given.slice();
  for (let at = 0; at < normals.length; at += 3) {
    if (normals[at] || normals[at + 1] || normals[at + 2]) continue;
    const length = Math.hypot(sums[at], sums[at + 1], sums[at + 2]);
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = length ? sums[at + axis] / length : 0;
    if (!length) normals[at + 2] = 1;
  }
  return normals;
}

export function bareMeshOf(original: Scene): BareMesh {
  const scene = flatten(original);
  const { min, max } = scene.bounds;
  const half = max.map((value, axis) => (value - min[axis]) / 2) as Vec3;
  const shift = min.map((value, axis) => value + half[axis] - scene.origin[axis]);
  return {
    positions: scene.positions.map((value, at) => value - shift[at % 3]),
    normals: completeNormals(scene),
    indices: scene.indices,
    bounds: { min: half.map((value) => -value) as Vec3, max: half },
    radius: scene.radius,
  };
}

/** As Pellucid gets it. */
export function plyOf({ positions, normals, indices }: BareMesh): Buffer<ArrayBuffer> {
  const vertices = new Float32Array(2 * positions.length);
  for (let at = 0; at < positions.length; at++) {
    const to = 2 * at - (at % 3);
    vertices[to] = positions[at];
    vertices[to + 3] = normals[at];
  }
  return binaryPly({ vertices, indices });
}

/** As the peers get it. */
export async function writeArrays(mesh: BareMesh, folder: string): Promise<void> {
  for (const name of ['positions', 'normals', 'indices'] as const) {
    await writeFile(join(folder, name), mesh[name]);
  }
}
