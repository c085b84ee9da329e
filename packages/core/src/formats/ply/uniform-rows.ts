/**
 * Most binary elements have rows of one length: vertices always, and faces if all are triangles or
 * all quads. Those are read a column at a time, which is several times as fast as value by value.
 */
import { VALUE_BYTES, valueAt } from '../binary-values.ts';
import type { Element, Property } from './header.ts';

/** Where a property's values start in the first row, and how many each row has. */
export interface Field {
  property: Property;
  start: number;
  size: number;
}

export interface UniformRows {
  view: DataView;
  little: boolean;
  count: number;
  stride: number;
  fields: Field[];
}

/** The layout of the element at `offset`, if it is all there and each list keeps its first length. */
export function findUniformRows(
  view: DataView,
  offset: number,
  little: boolean,
  { count, properties }: Element,
): UniformRows | undefined {
  const fields: Field[] = [];
  let end = offset;
  for (const property of properties) {
    const { type, lengthType } = property;
    const start = end + (lengthType ? VALUE_BYTES[lengthType] : 0);
    if (start > view.byteLength) return undefined;
    const size = lengthType ? valueAt(view, end, lengthType, little) : 1;
    if (size !== size >>> 0) return undefined;
    fields.push({ property, start, size });
    end = start + size * VALUE_BYTES[type];
  }
  const rows = { view, little, count, stride: end - offset, fields };
  const fits = offset + count * rows.stride <= view.byteLength;
  return fits && fields.every((field) => keepsLength(rows, field)) ? rows : undefined;
}

function keepsLength({ view, little, count, stride }: UniformRows, field: Field): boolean {
  const { lengthType } = field.property;
  if (!lengthType) return true;
  const first = field.start - VALUE_BYTES[lengthType];
  for (let row = 1; row < count; row++) {
    if (valueAt(view, first + row * stride, lengthType, little) !== field.size) return false;
  }
  return true;
}

export type Values = Float64Array | Float32Array | Int32Array | Uint32Array;

function readWords({ view, little, count, stride }: UniformRows, { start, size }: Field) {
  const words = new Int32Array(count * size);
  for (let row = 0, to = 0; row < count; row++) {
    const from = start + row * stride;
    for (let i = 0; i < size; i++) words[to++] = view.getInt32(from + i * 4, little);
  }
  return words;
}

function readNumbers({ view, little, count, stride }: UniformRows, field: Field) {
  const { property, start, size } = field;
  const step = VALUE_BYTES[property.type];
  const values = new Float64Array(count * size);
  for (let row = 0, to = 0; row < count; row++) {
    for (let i = 0, at = start + row * stride; i < size; i++, at += step) {
      values[to++] = valueAt(view, at, property.type, little);
    }
  }
  return values;
}

/** A field of all rows. The usual types, of four bytes, are copied as they are. */
export function readField(rows: UniformRows, field: Field): Values {
  switch (field.property.type) {
    case 'float32':
      return new Float32Array(readWords(rows, field).buffer);
    case 'uint32':
      return new Uint32Array(readWords(rows, field).buffer);
    case 'int32':
      return readWords(rows, field);
    default:
      return readNumbers(rows, field);
  }
}
