import { mat4d } from 'wgpu-matrix';
import type { DataArray } from '../../scene/scene.ts';
import { type Matrix, transformPoints } from '../../scene/transform.ts';
import { readValues, VALUE_BYTES, type ValueType } from '../binary-values.ts';
import type { LoadContext } from '../load-context.ts';
import { NumberList } from '../mesh/number-list.ts';
import { invalidModel } from '../messages.ts';
import type { Model, ModelFile } from '../source.ts';
import { decodeText } from '../text/decode.ts';
import { modelOfStreamlines } from './streamlines.ts';
import { storedToRas } from './trk-space.ts';

const HEADER_BYTES = 1000;
/** Where each field of the header starts. */
const AT = {
  counts: 6,
  sizes: 12,
  scalars: 36,
  properties: 238,
  toRas: 440,
  order: 948,
  streamlines: 988,
  version: 992,
  headerBytes: 996,
};
const [NAMES, NAME_BYTES] = [10, 20];

type Field = Omit<DataArray, 'values'>;

function readHeader(file: ModelFile, view: DataView, context: LoadContext) {
  const fault = (cause: string) => invalidModel(file, cause);
  if (view.byteLength < HEADER_BYTES) throw fault('the file ends in its header; is it cut short?');
  const little = [true, false].find((own) => view.getInt32(AT.headerBytes, own) === HEADER_BYTES);
  if (little === undefined) throw fault(`its header is not TrackVis's, of ${HEADER_BYTES} bytes`);
  const numbers = (at: number, type: ValueType, count = 1) =>
    readValues(file.bytes.subarray(at, at + count * VALUE_BYTES[type]), type, little);
  const words = (at: number, length: number) =>
    decodeText(file.bytes.subarray(at, at + length)).split('\0');

  /** After a name and a zero, nibabel writes the number of its components. */
  const fieldsAt = (at: number, on: Field['on'], noun: string) => {
    const fields: Field[] = [];
    for (let [left] = numbers(at, 'uint16'); left > 0; ) {
      const i = fields.length;
      const [name, width] = i < NAMES ? words(at + 2 + i * NAME_BYTES, NAME_BYTES) : [];
      const components = name && /^[1-9]\d*$/.test(width) ? Math.min(Number(width), left) : 1;
      fields.push({ name: name?.trim() || `${noun} ${i + 1}`, on, components });
      left -= components;
    }
    return fields;
  };

  const sizes = [...numbers(AT.sizes, 'float32', 3)];
  let toRas: Matrix = mat4d.transpose(numbers(AT.toRas, 'float32', 16));
  if (numbers(AT.version, 'int32')[0] < 2 || toRas[15] === 0) {
    context.warn('it does not say where its image lay, so coordinates count from the first voxel');
    toRas = mat4d.scaling(sizes);
  }
  const order = words(AT.order, 3)[0].trim() || 'LPS';
  const counts = [...numbers(AT.counts, 'int16', 3)];
  return {
    little,
    matrix: storedToRas({ counts, sizes, order, toRas }, fault),
    scalars: fieldsAt(AT.scalars, 'vertices', 'scalar'),
    properties: fieldsAt(AT.properties, 'primitives', 'property'),
    declared: numbers(AT.streamlines, 'int32')[0],
  };
}

const bytesOf = (fields: Field[]) => fields.reduce((sum, own) => sum + 4 * own.components, 0);

/** TrackVis's tracks: each is its number of points, those with their scalars, and its properties. */
export function readTrk(file: ModelFile, context: LoadContext): Model {
  if (!context.takesLines()) return { meshes: [] };
  const { buffer, byteOffset, length } = file.bytes;
  const view = new DataView(buffer, byteOffset, length);
  const { little, matrix, scalars, properties, declared } = readHeader(file, view, context);
  const [pointBytes, propertyBytes] = [12 + bytesOf(scalars), bytesOf(properties)];
  const counted = new NumberList(Uint32Array);
  let [points, segments] = [0, 0];
  for (let at = HEADER_BYTES; at < length; ) {
    const size = at + 4 <= length ? view.getUint32(at, little) : Infinity;
    const end = at + 4 + size * pointBytes + propertyBytes;
    if (end > length) {
      throw invalidModel(file, 'the file ends inside a streamline; is it cut short?', `byte ${at}`);
    }
    counted.push(size);
    points += size;
    segments += Math.max(size - 1, 0);
    context.check('maxTriangles', segments);
    at = end;
  }
  const sizes = counted.toArray();

  let at = HEADER_BYTES;
  const withRoom = (rows: number) => (field: Field) => ({
    ...field,
    values: new Float32Array(rows * field.components),
  });
  const [ofPoints, ofLines] = [
    scalars.map(withRoom(points)),
    properties.map(withRoom(sizes.length)),
  ];
  const readRow = (values: Float32Array | Float64Array, row: number, width: number) => {
    for (let i = 0; i < width; i++, at += 4) values[row * width + i] = view.getFloat32(at, little);
  };
  const positions = new Float64Array(3 * points);
  for (let line = 0, point = 0; line < sizes.length; line++) {
    at += 4;
    for (const end = point + sizes[line]; point < end; point++) {
      readRow(positions, point, 3);
      for (const { values, components } of ofPoints) readRow(values, point, components);
    }
    for (const { values, components } of ofLines) readRow(values, line, components);
  }
  transformPoints(positions, matrix);
  const arrays = [...ofPoints, ...ofLines];
  return modelOfStreamlines(file, { positions, sizes, arrays, declared }, context);
}
