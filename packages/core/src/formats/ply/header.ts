import type { ValueType } from '../binary-values.ts';
import { quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { textBytes } from '../text/decode.ts';
import { CR, LF, Scanner } from '../text/scanner.ts';

/** Each type, and the name that the first PLY specification has for it. */
const TYPES = [
  ['int8', 'char'],
  ['uint8', 'uchar'],
  ['int16', 'short'],
  ['uint16', 'ushort'],
  ['int32', 'int'],
  ['uint32', 'uint'],
  ['int64'],
  ['uint64'],
  ['float32', 'float'],
  ['float64', 'double'],
] as const;

const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

export interface Property {
  /** In lower case, as are the names of elements. */
  name: string;
  written: string;
  type: ValueType;
  /** The type of a list's length; undefined for a single value. */
  lengthType: ValueType | undefined;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface Header {
  encoding: (typeof ENCODINGS)[number];
  elements: Element[];
  /** From `comment TextureFile` lines. */
  textures: string[];
  /** Stands at the first byte of the data. */
  scanner: Scanner;
}

function readType(scanner: Scanner): ValueType {
  const name = scanner.word().toLowerCase();
  const type = TYPES.find((names) => names.some((known) => known === name))?.[0];
  if (!type) throw scanner.error(`${quote(name)} is not a PLY property type`);
  return type;
}

function readProperty(scanner: Scanner): Property {
  const lengthType = scanner.hasWord() && scanner.accept('list') ? readType(scanner) : undefined;
  const type = readType(scanner);
  const written = scanner.keyword();
  return { name: written.toLowerCase(), written, type, lengthType };
}

function readElement(scanner: Scanner): Element {
  const name = scanner.keyword().toLowerCase();
  const count = scanner.number();
  if (!Number.isSafeInteger(count) || count < 0) {
    throw scanner.error(`element ${quote(name)} has the count ${count}`);
  }
  return { name, count, properties: [] };
}

function readEncoding(scanner: Scanner): Header['encoding'] {
  const encoding = scanner.hasWord() && ENCODINGS.find((name) => scanner.accept(name));
  if (!encoding) throw scanner.unexpected(ENCODINGS.join(' or '));
  return encoding;
}

/** Steps over the line end after `end_header`, and no further: the first data byte may be an LF. */
function enterData(scanner: Scanner, linesEndInBareCr: boolean): void {
  scanner.skipLine();
  if (!scanner.acceptByte(CR) || !linesEndInBareCr) scanner.acceptByte(LF);
}

export function readHeader(file: ModelFile): Header {
  const scanner = new Scanner(file, textBytes(file.bytes));
  if (!scanner.seekWord() || !scanner.accept('ply')) throw scanner.unexpected('"ply"');
  scanner.skipLine();
  const linesEndInBareCr = scanner.acceptByte(CR) && !scanner.acceptByte(LF);
  const elements: Element[] = [];
  const textures: string[] = [];
  let encoding: Header['encoding'] | undefined;
  // Lines that start with any other word are comments: some exporters leave the keyword out.
  for (; scanner.seekWord() && !scanner.accept('end_header'); scanner.skipLine()) {
    if (scanner.accept('format')) encoding = readEncoding(scanner);
    else if (scanner.accept('element')) elements.push(readElement(scanner));
    else if (scanner.accept('property')) {
      if (elements.length === 0) throw scanner.error('a property stands before any element');
      elements[elements.length - 1].properties.push(readProperty(scanner));
    } else if (!scanner.accept('comment')) scanner.keyword();
    else if (scanner.hasWord() && scanner.accept('texturefile')) textures.push(scanner.rest());
  }
  if (scanner.offset >= scanner.bytes.length) throw scanner.unexpected('"end_header" and data');
  if (!encoding) throw scanner.error('the PLY header has no "format" line');
  enterData(scanner, linesEndInBareCr);
  return { encoding, elements, textures, scanner };
}

export function plySideFiles(file: ModelFile): string[] {
  return readHeader(file).textures;
}
