import { mat4d } from 'wgpu-matrix';
import type { Vec3 } from '../protocol/index.ts';
import { normaliseAt } from './normals.ts';

/** A column-major 4x4 matrix. Float64 keeps the precision of models far from the origin. */
export type Matrix = Float64Array;

export const determinantOf = (matrix: Matrix): number => mat4d.determinant(matrix);

export const mirrors = (matrix: Matrix) => determinantOf(matrix) < 0;

/** Moves by `before`, then applies the matrix, then moves by `after`. */
export function shifted(before: Vec3, matrix: Matrix, after: Vec3): Matrix {
  const moved = matrix.slice();
  const start = Float64Array.from(before);
  transformPoints(start, matrix);
  for (let axis = 0; axis < 3; axis++) moved[12 + axis] = start[axis] + after[axis];
  return moved;
}

/** Transforms the points `from` up to `to` in place. */
export function transformPoints(points: Float64Array, m: Matrix, from = 0, to = points.length / 3) {
  for (let at = from * 3; at < to * 3; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    points[at] = m[0] * x + m[4] * y + m[8] * z + m[12];
    points[at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    points[at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
}

/** The inverse transpose, times the size of the determinant. It exists for a flattening matrix too. */
export function normalMatrix(m: Matrix): Matrix {
  const sign = mirrors(m) ? -1 : 1;
  const cofactors = new Float64Array(16);
  for (let column = 0; column < 3; column++) {
    const a = ((column + 1) % 3) * 4;
    const b = ((column + 2) % 3) * 4;
    for (let row = 0; row < 3; row++) {
      const i = (row + 1) % 3;
      const j = (row + 2) % 3;
      cofactors[column * 4 + row] = sign * (m[a + i] * m[b + j] - m[a + j] * m[b + i]);
    }
  }
  return cofactors;
}

/** Turns the normals `from` up to `to` in place, as `matrix` turns their surface. */
export function transformNormals(
  normals: Float64Array,
  matrix: Matrix,
  from = 0,
  to = normals.length / 3,
) {
  transformPoints(normals, normalMatrix(matrix), from, to);
  for (let normal = from; normal < to; normal++) normaliseAt(normals, normal * 3);
}

/** Turns each triangle over, in place. */
export function flipWinding(indices: Uint32Array): void {
  for (let at = 0; at < indices.length; at += 3) {
    const second = indices[at + 1];
    indices[at + 1] = indices[at + 2];
    indices[at + 2] = second;
  }
}

/** About how much a transform enlarges lengths. */
export const growthOf = (transform: Matrix | null) =>
  transform ? Math.cbrt(Math.abs(determinantOf(transform))) : 1;
