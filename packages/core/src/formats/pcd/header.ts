import { VALUE_BYTES, type ValueType } from '../binary-values.ts';
import { quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { textBytes } from '../text/decode.ts';
import { CR, LF, Scanner } from '../text/scanner.ts';

const ENCODINGS = ['ascii', 'binary', 'binary_compressed'] as const;
const KEYWORDS = 'version fields columns size type count width height viewpoint points'.split(' ');
const TYPES: Record<string, string | undefined> = { f: 'float', i: 'int', u: 'uint' };

export interface Field {
  name: string;
  type: ValueType;
  components: number;
}

export interface Header {
  fields: Field[];
  points: number;
  encoding: (typeof ENCODINGS)[number];
  /** Stands at the first byte of the data. */
  scanner: Scanner;
}

const isCount = (value: number) => value === value >>> 0;

function fieldsOf(lines: Map<string, string[]>, scanner: Scanner): Field[] {
  const names = lines.get('fields') ?? lines.get('columns') ?? [];
  const listed = (keyword: string, usual: string) => {
    const words = lines.get(keyword) ?? names.map(() => usual);
    if (words.length === names.length) return words;
    throw scanner.error(
      `${keyword.toUpperCase()} has ${words.length} words for ${names.length} FIELDS`,
    );
  };
  const [sizes, letters, counts] = [listed('size', '4'), listed('type', 'F'), listed('count', '1')];
  return names.map((name, i) => {
    const type = `${TYPES[letters[i].toLowerCase()]}${8 * Number(sizes[i])}`;
    const components = Number(counts[i]);
    if (Object.hasOwn(VALUE_BYTES, type) && isCount(components) && components > 0) {
      return { name, type: type as ValueType, components };
    }
    const declared = `TYPE ${quote(letters[i])}, SIZE ${quote(sizes[i])} and COUNT ${quote(counts[i])}`;
    throw scanner.error(`the field ${quote(name)} cannot have ${declared}`);
  });
}

export function readHeader(file: ModelFile): Header {
  const scanner = new Scanner(file, textBytes(file.bytes));
  const lines = new Map<string, string[]>();
  while (!(scanner.seekWord() && scanner.accept('data'))) {
    const keyword = KEYWORDS.find((own) => scanner.accept(own));
    if (!keyword) throw scanner.unexpected('a line of a PCD header, such as FIELDS or DATA');
    const words = [];
    while (scanner.hasWord()) words.push(scanner.word());
    lines.set(keyword, words);
  }
  const encoding = scanner.hasWord() && ENCODINGS.find((name) => scanner.accept(name));
  if (!encoding) throw scanner.unexpected(ENCODINGS.join(' or '));
  const fields = fieldsOf(lines, scanner);
  const has = (axis: string) =>
    fields.filter(({ name }) => name.toLowerCase() === axis).at(-1)?.components === 1;
  if (!['x', 'y', 'z'].every(has)) throw scanner.error('the FIELDS do not include x, y and z');
  const number = (keyword: string) => Number(lines.get(keyword)?.[0]);
  const points = lines.has('points') ? number('points') : number('width') * (number('height') || 1);
  if (!isCount(points)) throw scanner.error('the header has no valid number of POINTS');
  scanner.skipLine();
  scanner.acceptByte(CR);
  scanner.acceptByte(LF);
  return { fields, points, encoding, scanner };
}
