import type { Store } from './scene.ts';

// A plane is a unit normal and a distance. It is worked out in doubles and rounded at most once, so
// that triangles in the very same plane get the very same floats.

type Floats = Float32Array | Float64Array;

/** Writes a stored triangle's plane at `to`, with its distance times `unit`. */
export function planeOf(
  { positions, indices, planes }: Pick<Store, 'positions' | 'indices' | 'planes'>,
  unit: number,
  triangle: number,
  out: Floats,
  to: number,
): void {
  if (planes) {
    for (let i = 0; i < 4; i++) out[to + i] = planes[4 * triangle + i] * (i === 3 ? unit : 1);
    return;
  }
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
