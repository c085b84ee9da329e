import type { Scene } from '../scene/scene.ts';

// A stored triangle's plane and normals, as the shaders read them.

/** As in scene/table.wesl. */
export const NO_NORMAL = 0x80008000;

/**
 * Writes a triangle's plane at `to`, as its unit normal and its distance in uploaded units. It is
 * worked out in doubles and rounded once, so that triangles in the very same plane get the very
 * same floats.
 */
export function planeOf(
  scene: Scene,
  unit: number,
  triangle: number,
  out: Float32Array,
  to: number,
) {
  const { positions, indices } = scene;
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  const x = positions[a];
  const y = positions[a + 1];
  const z = positions[a + 2];
  const ux = positions[b] - x;
  const uy = positions[b + 1] - y;
  const uz = positions[b + 2] - z;
  const vx = positions[c] - x;
  const vy = positions[c + 1] - y;
  const vz = positions[c + 2] - z;
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
  out[to] = nx / length;
  out[to + 1] = ny / length;
  out[to + 2] = nz / length;
  out[to + 3] = ((nx * x + ny * y + nz * z) / length) * unit;
}

/** Whether the file has a triangle's normals on its back. Its plane is at `at`. */
export function normalsPointBack(scene: Scene, triangle: number, planes: Float32Array, at: number) {
  const { indices, normals } = scene;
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
