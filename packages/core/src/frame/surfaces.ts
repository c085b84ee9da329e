import type { Store } from '../scene/scene.ts';

// A stored triangle's normals, as the shaders read them.

/** As in scene/table.wesl. */
export const NO_NORMAL = 0x80008000;

/** Whether the file has a triangle's normals on its back. Its plane is at `at`. */
export function normalsPointBack(store: Store, triangle: number, planes: Float32Array, at: number) {
  const { indices, normals } = store;
  let agreement = 0;
  for (let corner = triangle * 3; corner < triangle * 3 + 3; corner++) {
    for (let i = 0; i < 3; i++) agreement += normals[indices[corner] * 3 + i] * planes[at + i];
  }
  return agreement < 0;
}

/** The vector at `at`, times `sign`, as a point of an unfolded octahedron in two 16-bit halves. */
export function packNormal(vectors: Float32Array, at: number, sign = 1): number {
  const size = Math.abs(vectors[at]) + Math.abs(vectors[at + 1]) + Math.abs(vectors[at + 2]);
  if (!(size > 0 && size < Infinity)) return NO_NORMAL;
  const x = (sign * 32767 * vectors[at]) / size;
  const y = (sign * 32767 * vectors[at + 1]) / size;
  const isBelow = sign * vectors[at + 2] < 0;
  const u = isBelow ? (32767 - Math.abs(y)) * (x < 0 ? -1 : 1) : x;
  const v = isBelow ? (32767 - Math.abs(x)) * (y < 0 ? -1 : 1) : y;
  return ((Math.round(u) & 0xffff) | (Math.round(v) << 16)) >>> 0;
}
