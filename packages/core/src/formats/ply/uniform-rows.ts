/**
 * Most binary elements have rows of one length: vertices always, and faces if all are triangles or
 * all quads. Those are read a column at a time, which is several times as fast as value by value.
 */
import { VALUE_BYTES, valueAt } from '../binary-values.ts';
import type { Field, Rows } from '../table/rows.ts';
import type { Element, Property } from './header.ts';

export interface PropertyField extends Field {
  property: Property;
}

export interface UniformRows extends Rows {
  fields: PropertyField[];
}

/** The layout of the element at `offset`, if it is all there and each list keeps its first length. */
export function findUniformRows(
  view: DataView,
  offset: number,
  little: boolean,
  { count, properties }: Element,
): UniformRows | undefined {
  const fields: PropertyField[] = [];
  let end = offset;
  for (const property of properties) {
    const { type, lengthType } = property;
    const start = end + (lengthType ? VALUE_BYTES[lengthType] : 0);
    if (start > view.byteLength) return undefined;
    const size = lengthType ? valueAt(view, end, lengthType, little) : 1;
    if (size !== size >>> 0) return undefined;
    fields.push({ property, type, start, size });
    end = start + size * VALUE_BYTES[type];
  }
  const rows = { view, little, count, stride: end - offset, fields };
  const fits = offset + count * rows.stride <= view.byteLength;
  return fits && fields.every((field) => keepsLength(rows, field)) ? rows : undefined;
}

function keepsLength({ view, little, count, stride }: UniformRows, field: PropertyField): boolean {
  const { lengthType } = field.property;
  if (!lengthType) return true;
  const first = field.start - VALUE_BYTES[lengthType];
  for (let row = 1; row < count; row++) {
    if (valueAt(view, first + row * stride, lengthType, little) !== field.size) return false;
  }
  return true;
}
