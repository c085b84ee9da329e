import { mat4d } from 'wgpu-matrix';
import type { Matrix } from '../../scene/transform.ts';
import { quote } from '../messages.ts';

/** The image that TrackVis's streamlines were traced in. */
export interface Voxels {
  counts: number[];
  /** In millimetres. */
  sizes: number[];
  /** Where the axes of the points lead, such as `LPS`: left, posterior, superior. */
  order: string;
  /** From the image's own voxel numbers to RAS+ millimetres. */
  toRas: Matrix;
}

/** The ends of each axis of RAS+, the negative one first. */
const ENDS = 'LRPAIS';
const PERMUTATIONS = ['012', '021', '102', '120', '201', '210'].map((own) => [...own].map(Number));

/** For each axis of the image, the axis of RAS+ that it most nearly runs along. */
function nearestAxes(toRas: Matrix): number[] {
  const fit = (axes: number[]) =>
    axes.reduce((product, axis, i) => product * Math.abs(toRas[4 * i + axis]), 1);
  return PERMUTATIONS.reduce((best, axes) => (fit(axes) > fit(best) ? axes : best));
}

/** From stored points, which are millimetres from the corner of the first voxel, to RAS+. */
export function storedToRas(
  { counts, sizes, order, toRas }: Voxels,
  fault: (cause: string) => Error,
): Matrix {
  const ends = [...order.toUpperCase()].map((letter) => ENDS.indexOf(letter));
  if (
    ends
      .map((end) => end >> 1)
      .sort()
      .join('') !== '012'
  ) {
    throw fault(`${quote(order)} is not a voxel order, such as "LPS"`);
  }
  if (!sizes.every((size) => size > 0 && size < Infinity)) {
    throw fault(`its voxels cannot measure ${sizes.join(' by ')}`);
  }
  if (!toRas.every(Number.isFinite) || !mat4d.determinant(toRas)) {
    throw fault('its matrix "vox_to_ras" is damaged');
  }
  const axes = nearestAxes(toRas);
  const toImage = new Float64Array(16);
  toImage[15] = 1;
  ends.forEach((end, stored) => {
    const own = axes.indexOf(end >> 1);
    const agrees = toRas[4 * own + (end >> 1)] > 0 === (end % 2 === 1);
    toImage[4 * stored + own] = (agrees ? 1 : -1) / sizes[stored];
    // Voxels are numbered by their centres.
    toImage[12 + own] = agrees ? -0.5 : counts[stored] - 0.5;
  });
  return mat4d.multiply(toRas, toImage);
}
