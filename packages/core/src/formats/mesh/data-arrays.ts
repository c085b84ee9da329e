import type { DataArray } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { gather } from './indexing.ts';

/** The values in half the memory, if that loses nothing. */
export function narrowed(values: ArrayLike<number>): ArrayLike<number> {
  if (values instanceof Float32Array) return values;
  for (let i = 0; i < values.length; i++) {
    if (!Object.is(Math.fround(values[i]), values[i])) return Float64Array.from(values);
  }
  return Float32Array.from(values);
}

/**
 * Some rows of an array. They count as unpacked data, since a file can give many arrays to a single
 * cell of a million primitives.
 */
export function rowsOf(array: DataArray, rows: Uint32Array, context: LoadContext): DataArray {
  const { components, values } = array;
  const Type = values instanceof Float32Array ? Float32Array : Float64Array;
  context.unpack(rows.length * components * Type.BYTES_PER_ELEMENT);
  return { ...array, values: gather(new Type(rows.length * components), values, rows, components) };
}

/** Renames what a request could not tell apart: `T`, then `T (cells)` or `T (2)`. */
export function withOwnNames(arrays: DataArray[]): DataArray[] {
  const first = new Map<string, DataArray>();
  const taken = new Set<string>();
  return arrays.map((array, i) => {
    const written = array.name || 'unnamed';
    const isOnOther = (first.get(written)?.on ?? array.on) !== array.on;
    let name = isOnOther ? `${written} (cells)` : written;
    if (taken.has(name)) name = `${written} (${i + 1})`;
    if (!first.has(written)) first.set(written, array);
    taken.add(name);
    return { ...array, name };
  });
}
