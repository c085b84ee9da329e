import { readValues, VALUE_BYTES, type ValueType } from '../binary-values.ts';
import { byLibrary } from '../libraries.ts';
import type { LoadContext } from '../load-context.ts';
import { quote } from '../messages.ts';
import type { XmlElement } from '../text/xml.ts';

/** Deflate's best case. LZ4's is less. */
const MAX_EXPANSION = 1040;

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const SEXTETS = Int8Array.from({ length: 256 }, (_, byte) =>
  ALPHABET.indexOf(String.fromCharCode(byte)),
);
const PADDING = 61;

/** Gives the next bytes of an array's data, or fewer if there are no more. */
type Take = (length: number) => Uint8Array;

function rawSource(bytes: Uint8Array): Take {
  let at = 0;
  return (length) => {
    at += length;
    return bytes.subarray(at - length, at);
  };
}

/** VTK may encode a header and its data apart, so padding can stand in the middle. */
function base64Source(text: Uint8Array): Take {
  let [at, bits, held] = [0, 0, 0];
  return (length) => {
    const bytes = new Uint8Array(Math.min(length, text.length - at));
    let filled = 0;
    while (filled < bytes.length && at < text.length) {
      const char = text[at++];
      if (char === PADDING) held = 0;
      if (SEXTETS[char] < 0) continue;
      bits = ((bits << 6) | SEXTETS[char]) & 0xffff;
      held += 6;
      if (held < 8) continue;
      held -= 8;
      bytes[filled++] = bits >> held;
    }
    return bytes.subarray(0, filled);
  };
}

/** Fills `into` from one block, and returns the number of bytes that it held. */
type Unpack = (block: Uint8Array, into: Uint8Array) => number;

async function loadUnpacker(root: XmlElement): Promise<Unpack | undefined> {
  const { compressor } = root.attributes;
  if (!compressor) return undefined;
  if (compressor === 'vtkZLibDataCompressor') {
    const { unzlibSync } = await import('fflate');
    return (block, out) => unzlibSync(block, { out }).length;
  }
  if (compressor === 'vtkLZ4DataCompressor') {
    const { default: lz4 } = await import('lz4js');
    return (block, into) => lz4.decompressBlock(block, into, 0, block.length, 0);
  }
  throw root.error(`${quote(compressor)} is not read; save the file with zlib or LZ4 compression`);
}

export function typeOfArray({ attributes }: XmlElement): ValueType | undefined {
  const type = attributes.type?.toLowerCase() ?? '';
  return Object.hasOwn(VALUE_BYTES, type) ? (type as ValueType) : undefined;
}

/** Reads a `<DataArray>`. It must have `length` values, if that is given. */
export type ReadArray = (array: XmlElement, length?: number) => Float64Array;

/** Text, inline base64, or a place in `appended`, which is raw or base64; compressed or not. */
export async function arrayReader(
  root: XmlElement,
  appended: Uint8Array,
  context: LoadContext,
): Promise<ReadArray> {
  const unpack = await loadUnpacker(root);
  const little = root.attributes.byte_order !== 'BigEndian';
  const sizeType = root.attributes.header_type === 'UInt64' ? 'uint64' : 'uint32';
  const isRaw = root.first('AppendedData')?.attributes.encoding === 'raw';

  function bytesOf(array: XmlElement, fault: (cause: string) => Error): Uint8Array {
    const source =
      array.attributes.format === 'appended'
        ? (isRaw ? rawSource : base64Source)(appended.subarray(array.count('offset')))
        : base64Source(new TextEncoder().encode(array.text));
    const take = (length: number) => {
      const bytes = source(length);
      if (bytes.length < length) throw fault('ends early; is the file cut short?');
      return bytes;
    };
    const sizes = (count: number) =>
      readValues(take(count * VALUE_BYTES[sizeType]), sizeType, little);
    if (!unpack) {
      const bytes = take(sizes(1)[0]);
      // Any number of arrays may name one place.
      context.unpack(bytes.length);
      return bytes;
    }
    const [count, blockSize, lastSize] = sizes(3);
    const blocks = Array.from(sizes(count), take);
    const total = count > 0 ? (count - 1) * blockSize + (lastSize || blockSize) : 0;
    const packed = blocks.reduce((sum, { length }) => sum + length, 0);
    if (total > packed * MAX_EXPANSION) throw fault(`cannot hold ${total} bytes in ${packed}`);
    context.unpack(total);
    const bytes = new Uint8Array(total);
    blocks.forEach((block, i) => {
      const into = bytes.subarray(i * blockSize, (i + 1) * blockSize);
      const filled = byLibrary(root.file, 'compressed data', () => unpack(block, into));
      if (filled !== into.length) throw fault('has a damaged block of compressed data');
    });
    return bytes;
  }

  return (array, length) => {
    const fault = (cause: string) =>
      array.error(`the array ${quote(array.attributes.Name ?? '')} ${cause}`);
    const type = typeOfArray(array);
    if (!type) throw fault('is not of numbers');
    const isText = (array.attributes.format ?? 'ascii').toLowerCase() === 'ascii';
    const values = isText ? array.numbers() : readValues(bytesOf(array, fault), type, little);
    if (length === undefined || values.length === length) return values;
    throw fault(`has ${values.length} values instead of ${length}`);
  };
}
