import { VALUE_BYTES, type ValueType, valueAt } from '../binary-values.ts';

/** Binary rows of one length. */
export interface Rows {
  view: DataView;
  little: boolean;
  count: number;
  stride: number;
}

/** Where a column's values start in the first row, and how many each row has. */
export interface Field {
  type: ValueType;
  start: number;
  size: number;
}

export type Values = Float64Array | Float32Array | Int32Array | Uint32Array;

function readWords({ view, little, count, stride }: Rows, { start, size }: Field) {
  const words = new Int32Array(count * size);
  for (let row = 0, to = 0; row < count; row++) {
    const from = start + row * stride;
    for (let i = 0; i < size; i++) words[to++] = view.getInt32(from + i * 4, little);
  }
  return words;
}

function readNumbers({ view, little, count, stride }: Rows, field: Field) {
  const { type, start, size } = field;
  const step = VALUE_BYTES[type];
  const values = new Float64Array(count * size);
  for (let row = 0, to = 0; row < count; row++) {
    for (let i = 0, at = start + row * stride; i < size; i++, at += step) {
      values[to++] = valueAt(view, at, type, little);
    }
  }
  return values;
}

/** A field of all rows. The usual types, of four bytes, are copied as they are. */
export function readField(rows: Rows, field: Field): Values {
  switch (field.type) {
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
