import { VALUE_BYTES, valueAt } from '../binary-values.ts';
import type { LoadContext } from '../load-context.ts';
import { NumberList } from '../mesh/number-list.ts';
import { invalidModel, quote } from '../messages.ts';
import type { Model, ModelFile } from '../source.ts';
import { Scanner } from '../text/scanner.ts';
import { modelOfStreamlines } from './streamlines.ts';

function readHeader(file: ModelFile) {
  const scanner = new Scanner(file, file.bytes);
  if (!/^mrtrix tracks$/i.test(scanner.rest())) {
    throw scanner.error('it does not start with "mrtrix tracks"');
  }
  const keys = new Map<string, string>();
  for (;;) {
    if (!scanner.seekWord()) throw scanner.unexpected('"END"');
    if (scanner.accept('end')) break;
    const [, key = '', value] = /^(\w+)\s*:\s*(.*)/.exec(scanner.rest()) ?? [];
    keys.set(key.toLowerCase(), value);
  }
  const { datatype = '', file: place = '', count = '0' } = Object.fromEntries(keys);
  const [, bits, order] = /^float(32|64)([lb]e)?$/i.exec(datatype) ?? [];
  if (!bits) throw invalidModel(file, `the datatype ${quote(datatype)} is not Float32 or Float64`);
  const start = Number(/^\.\s+(\d+)$/.exec(place)?.[1]);
  if (!(start >= scanner.offset && start <= file.bytes.length)) {
    throw invalidModel(file, `"file" is ${quote(place)}, which is no place in this file's data`);
  }
  const type = bits === '32' ? ('float32' as const) : ('float64' as const);
  return { type, little: order?.toLowerCase() !== 'be', start, declared: Number(count) || 0 };
}

/** MRtrix's tracks: points in a row, with NaN after each streamline and infinity after the last. */
export function readTck(file: ModelFile, context: LoadContext): Model {
  if (!context.takesLines()) return { meshes: [] };
  const { type, little, start, declared } = readHeader(file);
  const { buffer, byteOffset, length } = file.bytes;
  const view = new DataView(buffer, byteOffset, length);
  const step = VALUE_BYTES[type];
  const rows = Math.floor((length - start) / (3 * step));
  const positions = new (type === 'float32' ? Float32Array : Float64Array)(3 * rows);
  const sizes = new NumberList(Uint32Array);
  let [points, size, segments, hasEnd] = [0, 0, 0, false];
  for (let row = 0; row < rows && !hasEnd; row++) {
    const at = start + row * 3 * step;
    for (let i = 0; i < 3; i++)
      positions[3 * points + i] = valueAt(view, at + i * step, type, little);
    const x = positions[3 * points];
    if (Number.isFinite(x)) {
      if (!Number.isFinite(positions[3 * points + 1] + positions[3 * points + 2])) {
        throw invalidModel(file, 'a coordinate is NaN or infinite', `byte ${at}`);
      }
      points++;
      size++;
      continue;
    }
    hasEnd = !Number.isNaN(x);
    if (size > 0 || !hasEnd) sizes.push(size);
    segments += Math.max(size - 1, 0);
    context.check('maxTriangles', segments);
    size = 0;
  }
  if (size > 0) {
    throw invalidModel(
      file,
      'the file ends inside a streamline; is it cut short?',
      `byte ${length}`,
    );
  }
  const streamlines = { positions: positions.subarray(0, 3 * points), sizes: sizes.toArray() };
  return modelOfStreamlines(file, { ...streamlines, declared }, context);
}
