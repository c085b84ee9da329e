import { quote } from '../messages.ts';
import { decodeText } from '../text/decode.ts';
import type { Scanner } from '../text/scanner.ts';

/** What the lines up to the first point say of the rest. */
export interface Layout {
  /** Where the first point's line starts. */
  start: number;
  /** Between the values of a row, beside blank space. */
  separator: ',' | ';' | undefined;
  /** For each value of a row, whether it is a number. */
  isNumber: boolean[];
  /** From a header row that names x, y and z, or at least as many columns as there are. */
  names: string[] | undefined;
  /** The number of points, if it stands on a line of its own before them. */
  declared: number | undefined;
  /** Whether lines before the points were passed over as a title. */
  hasTitle: boolean;
}

/** Of a title or a scanner's settings. A file with more is something else. */
const MOST_LINES_BEFORE = 100;
const LONGEST_LINE = 2 ** 14;
const NUMBER = /^[-+]?((\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?|nan|inf)$/i;
const ATOM = /^\s*[A-Z][a-z]?(\s+\S+){3}/;

function separatorOf(line: string): Layout['separator'] {
  if (line.includes(';')) return ';';
  const words = line.trim().split(/\s+/);
  // Those are decimal commas, or thousands, which the scanner refuses in so many words.
  const areInNumbers = words.length >= 3 && !/,\s|\s,|,$/.test(line);
  return line.includes(',') && !areInNumbers ? ',' : undefined;
}

const wordsOf = (line: string, separator = ' ') =>
  line.replaceAll(separator, ' ').match(/[^\s"]+/g) ?? [];

/** `X`, `x (m)`, `X [mm]`, and ParaView's `Points:0` are all `x`. */
export function keyOf(name: string): string {
  const key = name.toLowerCase().replace(/\s*[([].*$/, '');
  const axis = /^points[:_]([012])$/.exec(key)?.[1];
  if (axis) return 'xyz'[Number(axis)];
  return key.replace(/^([rgba])f$/, '$1');
}

const namesPlace = (names: string[]) => [...'xyz'].every((axis) => names.map(keyOf).includes(axis));

/** The names in a header row, if it is one. */
function namesIn(line: string, separator: Layout['separator'], count: number) {
  const text = line.replace(/^\s*(\/\/|#|%)/, '').replace(/(?<! ) ([([])/g, '\0$1');
  const cuts = [separator ?? /[,;]/, '\t', /\s+/].map((cut) =>
    text.split(cut).map((name) => name.replaceAll('"', '').replaceAll('\0', ' ').trim()),
  );
  // A column of row numbers may have no name, and an empty column has no values.
  const all = [...cuts.map((names) => names.filter(Boolean)), cuts[0]];
  const fitting = all.filter((names) => names.length === count);
  const placing = fitting.find(namesPlace) ?? all.find(namesPlace);
  return placing ?? (/^\s*#/.test(line) ? undefined : fitting[0]);
}

const isCount = (line: string) => /^\s*\d+[\s,;]*$/.test(line);
const isComment = (line: string) => /^\s*(#|\/\/)/.test(line);

/** A first point that lacks a value must not pass for a title or a header. */
function isDamaged(line: string): boolean {
  const words = isComment(line) ? [] : wordsOf(line, separatorOf(line));
  const numbers = words.filter((word) => NUMBER.test(word)).length;
  return numbers >= 2 && words.length - numbers <= 1;
}

/** What the lines above a row say, if that row is the first point. */
function readPreamble(
  before: string[],
  row: string[],
  separator: Layout['separator'],
  scanner: Scanner,
) {
  const headers = before.map((line) => namesIn(line, separator, row.length));
  const placing = headers.findLast((own) => own && namesPlace(own));
  // Unless a header says where x, y and z are, this is a title that happens to have numbers.
  if (!placing && !row.slice(0, 3).every((word) => NUMBER.test(word))) return undefined;
  const damaged = before.find(isDamaged);
  if (damaged) throw scanner.error(`${quote(damaged)}, above this line, is not a whole point`);
  const names = placing ?? headers.at(-1);
  if (names && names.length !== row.length) {
    const counts = `the header names ${names.length} columns, but this row has ${row.length}`;
    throw scanner.error(`${counts}; write "nan" for a value that is missing`);
  }
  const others = before.filter((line, i) => !(names && headers[i] === names) && !isComment(line));
  const count = isCount(others.at(-1) ?? '') ? others.pop() : undefined;
  return {
    names,
    declared: count ? Number.parseInt(count, 10) : undefined,
    hasTitle: others.length > 0,
  };
}

export function readLayout(scanner: Scanner): Layout {
  const { bytes } = scanner;
  const before: string[] = [];
  for (; scanner.offset < bytes.length && before.length < MOST_LINES_BEFORE; scanner.offset++) {
    const start = scanner.offset;
    scanner.skipLine();
    const line = decodeText(bytes.subarray(start, Math.min(scanner.offset, start + LONGEST_LINE)));
    const data = line.replace(/(#|\/\/).*/, '');
    const separator = separatorOf(data);
    const words = wordsOf(data, separator);
    const isNumber = words.map((word) => NUMBER.test(word));
    if (isNumber.filter(Boolean).length >= 3) {
      if (ATOM.test(data) && isCount(before[0] ?? '')) {
        throw scanner.error("it is a molecule in chemistry's XYZ; export it as glTF or OBJ");
      }
      const preamble = readPreamble(before, words, separator, scanner);
      if (preamble) return { start, separator, isNumber, ...preamble };
    }
    if (/[^\s,;"]/.test(line)) before.push(line);
  }
  const first = before.length > 0 ? `; it starts with ${quote(before[0])}` : '';
  throw scanner.error(`no line starts with the three numbers x, y and z${first}`, 0);
}
