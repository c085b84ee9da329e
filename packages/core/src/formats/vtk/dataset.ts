import type { ValueType } from '../binary-values.ts';

/** Cell types that the sections of polygonal data stand for. */
export const [POLY_VERTEX, POLY_LINE, STRIP, POLYGON, QUAD, POLYHEDRON] = [2, 4, 6, 7, 9, 42];

/** Cells in a row. Nothing in them has been checked. */
export interface Cells {
  /** Of all, or of each. */
  types: number | Float64Array;
  connectivity: Float64Array;
  /** Where each cell's points end in `connectivity`. */
  ends: Float64Array;
  /** Where these are only the outside of a grid: the grid's cell behind each, and its count. */
  grid?: { cells: Uint32Array; count: number };
  /**
   * A polyhedron's number of faces, then each face's number of points and its points. Without it,
   * that is what `connectivity` holds.
   */
  facesOf?(cell: number): ArrayLike<number>;
}

/** Values for each point or each cell. */
export interface DataArray {
  name: string;
  role: 'colors' | 'normals' | 'data';
  width: number;
  /** Colours run to 255. */
  read(): Float64Array;
}

/** One piece of a VTK file, in either of its syntaxes. */
export interface Dataset {
  points: Float64Array;
  /** Cell data counts through all of them, in this order. */
  cells: Cells[];
  pointData: DataArray[];
  cellData: DataArray[];
}

/** VTK draws an array as colours if it is the active scalars, and is bytes of RGB or RGBA. */
export function roleOfScalars(type: ValueType | undefined, width: number): DataArray['role'] {
  return type === 'uint8' && (width === 3 || width === 4) ? 'colors' : 'data';
}

export const VOLUME =
  'it is a VTK volume, which has no surface; extract one, and save that as VTP or PLY';
