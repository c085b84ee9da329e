import type { DataArray } from '../../scene/scene.ts';
import type { ValueType } from '../binary-values.ts';
import type { LoadContext } from '../load-context.ts';
import { fullScaleOf, linearise } from '../mesh/colors.ts';
import { narrowed } from '../mesh/data-arrays.ts';
import type { Values } from './rows.ts';

/** One property of all rows. */
export interface Column {
  /** As the file writes it. */
  name: string;
  type: ValueType;
  values: Values;
  /** Values in each row, if not one. */
  components?: number;
  /** Of a list, whose items run on: each row's number of them. */
  sizes?: Uint32Array;
}

/** By their names in lower case. */
export type Table = Map<string, Column>;

export const POSITION = ['x', 'y', 'z'];

export const NORMAL_NAMES = [
  ['nx', 'ny', 'nz'],
  ['normal_x', 'normal_y', 'normal_z'],
];

export const UV_NAMES = [
  ['s', 't'],
  ['u', 'v'],
  ['texture_u', 'texture_v'],
  ['texture_s', 'texture_t'],
];

const COLOR_NAMES = [
  ['red', 'green', 'blue'],
  ['diffuse_red', 'diffuse_green', 'diffuse_blue'],
  ['r', 'g', 'b'],
];

const ALPHA_NAMES = [['alpha'], ['diffuse_alpha'], ['a']];

/** The columns of the first spelling that the table has in full. */
export function findColumns(table: Table, spellings: string[][]): Column[] | undefined {
  const has = (name: string) => table.has(name) && (table.get(name)?.components ?? 1) === 1;
  const names = spellings.find((spelling) => spelling.every(has));
  return names?.flatMap((name) => table.get(name) ?? []);
}

/** Lays columns side by side, in rows of `width` numbers. */
export function interleave<T extends Float32Array | Float64Array>(
  Type: new (length: number) => T,
  columns: Column[],
  width = columns.length,
): T {
  const rows = new Type(columns[0].values.length * width);
  for (const [offset, { values }] of columns.entries()) {
    for (let row = 0; row < values.length; row++) rows[row * width + offset] = values[row];
  }
  return rows;
}

function fullScale(columns: Column[]): number {
  const { type } = columns[0];
  if (type.startsWith('float'))
    return Math.max(...columns.map(({ values }) => fullScaleOf(values)));
  const wide =
    type === 'uint16' && columns.some(({ values }) => values.some((value) => value > 255));
  return wide ? 65_535 : 255;
}

/** Linear RGBA for each row, if the table has colours. */
export function readColors(table: Table, context: LoadContext): Float32Array | undefined {
  const rgb = findColumns(table, COLOR_NAMES);
  if (!rgb || rgb[0].values.length === 0) return undefined;
  let alpha = findColumns(table, ALPHA_NAMES);
  if (alpha?.[0].values.every((value) => value === 0)) {
    context.warn('alpha is 0 throughout, which is taken to mean unused');
    alpha = undefined;
  }
  const rgba = interleave(Float32Array, rgb, 4);
  const colorScale = fullScale(rgb);
  const alphaScale = alpha ? fullScale(alpha) : 1;
  for (let i = 0; i < rgba.length; i++) {
    if (i % 4 < 3) rgba[i] /= colorScale;
    else rgba[i] = alpha ? alpha[0].values[i >> 2] / alphaScale : 1;
  }
  return linearise(rgba);
}

/** The columns that are neither place, normal nor colour, nor among `others`. */
export function arraysOf(
  table: Table,
  on: DataArray['on'],
  others: string[][][] = [],
): DataArray[] {
  const alpha = findColumns(table, COLOR_NAMES) ? ALPHA_NAMES : [];
  const drawn = [[POSITION], NORMAL_NAMES, COLOR_NAMES, alpha, ...others].flatMap(
    (spellings) => findColumns(table, spellings) ?? [],
  );
  return [...table.values()]
    .filter((column) => !column.sizes && !drawn.includes(column))
    .map(({ name, components = 1, values }) => ({
      name,
      on,
      components,
      values: narrowed(values),
    }));
}

export function isOneColor(rgba: Float32Array): boolean {
  return rgba.every((value, i) => value === rgba[i % 4]);
}
