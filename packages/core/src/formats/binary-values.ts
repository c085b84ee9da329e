export type ValueType = keyof typeof VALUE_BYTES;

export const VALUE_BYTES = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  float32: 4,
  int64: 8,
  uint64: 8,
  float64: 8,
};

export function valueAt(view: DataView, at: number, type: ValueType, little: boolean): number {
  switch (type) {
    case 'float32':
      return view.getFloat32(at, little);
    case 'int32':
      return view.getInt32(at, little);
    case 'uint8':
      return view.getUint8(at);
    case 'uint32':
      return view.getUint32(at, little);
    case 'float64':
      return view.getFloat64(at, little);
    case 'int8':
      return view.getInt8(at);
    case 'int16':
      return view.getInt16(at, little);
    case 'uint16':
      return view.getUint16(at, little);
    case 'int64':
      return Number(view.getBigInt64(at, little));
    case 'uint64':
      return Number(view.getBigUint64(at, little));
  }
}

/** All the whole values in `bytes`. */
export function readValues(bytes: Uint8Array, type: ValueType, little: boolean): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const step = VALUE_BYTES[type];
  const values = new Float64Array(Math.floor(bytes.length / step));
  for (let i = 0; i < values.length; i++) values[i] = valueAt(view, i * step, type, little);
  return values;
}
