import { type Scene, triangleCount } from '../scene/scene.ts';

// The vertex streams of common/vertex.wesl, which have an entry for each corner of each triangle.

/** Copies a vertex attribute of `size` numbers to every corner that uses it. */
export function expand(scene: Scene, values: Float32Array, size: number, out: Float32Array): void {
  const { indices } = scene;
  for (let corner = 0; corner < indices.length; corner++) {
    for (let i = 0; i < size; i++) out[corner * size + i] = values[indices[corner] * size + i];
  }
}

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

/** Each triangle's plane, at all three corners. */
export function writePlanes(scene: Scene, unit: number, out: Float32Array): void {
  for (let triangle = 0, to = 0; triangle < triangleCount(scene); triangle++, to += 12) {
    planeOf(scene, unit, triangle, out, to);
    for (let i = 4; i < 12; i++) out[to + i] = out[to + i - 4];
  }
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

/** Normals as snorm16x4, on the triangle's front side whichever way the file had them. */
export function writeNormals(scene: Scene, planes: Float32Array, out: Int16Array): void {
  const { indices, normals } = scene;
  for (let triangle = 0; triangle < triangleCount(scene); triangle++) {
    const plane = triangle * 12;
    const factor = normalsPointBack(scene, triangle, planes, plane) ? -32767 : 32767;
    for (let corner = triangle * 3; corner < triangle * 3 + 3; corner++) {
      const at = indices[corner] * 3;
      const flat = normals[at] === 0 && normals[at + 1] === 0 && normals[at + 2] === 0;
      for (let i = 0; i < 3; i++) {
        const value = flat ? planes[plane + i] * 32767 : normals[at + i] * factor;
        out[corner * 4 + i] = Math.max(-32767, Math.min(32767, Math.round(value)));
      }
    }
  }
}
