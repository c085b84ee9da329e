import { VALUE_BYTES } from '../binary-values.ts';
import type { LoadContext } from '../load-context.ts';
import { invalidModel } from '../messages.ts';
import { stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import { cloudOf } from '../table/cloud.ts';
import type { Table } from '../table/columns.ts';
import { readField, type Values } from '../table/rows.ts';
import { wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';
import { type Field, type Header, readHeader } from './header.ts';
import { MAX_EXPANSION, unpackLzf } from './lzf.ts';

const PADDING = '_';
const SPARE_DATA = 'data after the points that the PCD header declares is skipped';

/** Four bytes of colour in one word, whatever type the header gives it. */
const isPacked = ({ name, type, components }: Field) =>
  /^rgba?$/i.test(name) && VALUE_BYTES[type] * components === 4 && components === 1;

const bytesOf = ({ type, components }: Field) => VALUE_BYTES[type] * components;

const cutShort = (points: number) =>
  `the file ends before the ${points} points that it declares; is it cut short?`;

const float = new Float32Array(1);
const bitsOfFloat = new Uint32Array(float.buffer);

/** In text, a packed colour is the word as a whole number, or else the float that has its bits. */
function wordOf(value: number): number {
  float[0] = value;
  return Number.isInteger(value) && Math.abs(value) < 2 ** 32 ? value >>> 0 : bitsOfFloat[0];
}

function readText({ fields, points, scanner: head }: Header, context: LoadContext): Values[] {
  const scanner = new Scanner(head.file, wholeText(head.bytes));
  scanner.offset = head.offset;
  const width = fields.reduce((sum, { components }) => sum + components, 0);
  if (points * width > scanner.bytes.length) throw invalidModel(head.file, cutShort(points));
  context.check('maxTriangles', points);
  const columns = fields.map(({ components }) => new Float64Array(points * components));
  for (let row = 0; row < points; row++) {
    if (!scanner.seekWord()) throw scanner.error(cutShort(points));
    for (let field = 0; field < fields.length; field++) {
      const { components } = fields[field];
      for (let i = 0; i < components; i++) columns[field][row * components + i] = scanner.number();
    }
    if (scanner.hasWord()) throw scanner.unexpected(`only the ${width} values that are declared`);
    context.advance(row / points);
  }
  if (scanner.seekWord()) context.warn(SPARE_DATA);
  return columns.map((values, i) => (isPacked(fields[i]) ? values.map(wordOf) : values));
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function unpack({ points, scanner }: Header, length: number, context: LoadContext): Uint8Array {
  const data = scanner.bytes.subarray(scanner.offset);
  const fault = (cause: string) => invalidModel(scanner.file, cause, `byte ${scanner.offset}`);
  const size = data.length >= 8 ? viewOf(data).getUint32(0, true) : Infinity;
  if (8 + size > data.length) throw fault(cutShort(points));
  if (viewOf(data).getUint32(4, true) !== length || length > size * MAX_EXPANSION) {
    throw fault(`its compressed data does not hold ${points} points`);
  }
  context.check('maxTriangles', points);
  context.unpack(length);
  const bytes = unpackLzf(data.subarray(8, 8 + size), length);
  if (!bytes) throw fault('its compressed data is damaged');
  return bytes;
}

/** Plain data has a point after a point, and compressed data a field after a field. */
function readBinary(header: Header, context: LoadContext): Values[] {
  const { fields, points, encoding, scanner } = header;
  const isByField = encoding === 'binary_compressed';
  const rowBytes = fields.reduce((sum, field) => sum + bytesOf(field), 0);
  const data = isByField
    ? unpack(header, points * rowBytes, context)
    : scanner.bytes.subarray(scanner.offset);
  if (data.length < points * rowBytes) throw invalidModel(scanner.file, cutShort(points));
  context.check('maxTriangles', points);
  // PCL fills the file's last page with zeros.
  if (data.subarray(points * rowBytes).some((byte) => byte > 32)) context.warn(SPARE_DATA);
  let next = 0;
  return fields.map((field) => {
    const start = next;
    next += bytesOf(field) * (isByField ? points : 1);
    const stride = isByField ? bytesOf(field) : rowBytes;
    const type = isPacked(field) ? 'uint32' : field.type;
    const size = field.name === PADDING ? 0 : field.components;
    return readField(
      { view: viewOf(data), little: true, count: points, stride },
      { type, start, size },
    );
  });
}

/** The Point Cloud Library's format. */
export function readPcd(file: ModelFile, context: LoadContext): Model {
  if (!context.takesLines()) return { meshes: [] };
  const header = readHeader(file);
  const columns = (header.encoding === 'ascii' ? readText : readBinary)(header, context);
  const table: Table = new Map();
  for (const [i, field] of header.fields.entries()) {
    const key = field.name.toLowerCase();
    if (!isPacked(field)) {
      if (key !== PADDING) table.set(key, { ...field, values: columns[i] });
      continue;
    }
    for (const [byte, name] of ['blue', 'green', 'red', 'alpha'].slice(0, key.length).entries()) {
      const values = new Float32Array(header.points);
      for (let row = 0; row < values.length; row++)
        values[row] = (columns[i][row] >>> (8 * byte)) & 255;
      table.set(name, { name, type: 'uint8', values });
    }
  }
  return { meshes: [cloudOf(stemOf(file.path), table, context)] };
}
