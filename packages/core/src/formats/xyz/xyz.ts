import type { LoadContext } from '../load-context.ts';
import { NumberList } from '../mesh/number-list.ts';
import { quote } from '../messages.ts';
import { extensionOf, stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import { cloudOf } from '../table/cloud.ts';
import { POSITION, type Table } from '../table/columns.ts';
import { wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';
import { guessNames } from './columns.ts';
import { keyOf, type Layout, readLayout } from './layout.ts';

const [SPACE, QUOTE, COMMA, DOT, HASH] = [...' ",.#'].map((char) => char.charCodeAt(0));

/** The text with only blanks between its values. Between semicolons, a comma is a decimal one. */
function blanked(text: Uint8Array, { separator, start }: Layout): Uint8Array {
  if (!separator && !text.includes(QUOTE, start)) return text;
  const cut = separator?.charCodeAt(0);
  const copy = new Uint8Array(text);
  for (let at = start; at < copy.length; at++) {
    if (copy[at] === cut || copy[at] === QUOTE) copy[at] = SPACE;
    else if (copy[at] === COMMA && separator) copy[at] = DOT;
  }
  return copy;
}

/** A spreadsheet writes them for a failed formula, and they would pass for comments. */
function refuseErrorCells(scanner: Scanner): void {
  const { bytes } = scanner;
  for (let at = bytes.indexOf(HASH); at >= 0; at = bytes.indexOf(HASH, at + 1)) {
    const [cell] =
      /^#(N\/A|[A-Z/0]+[!?])/.exec(String.fromCharCode(...bytes.subarray(at, at + 9))) ?? [];
    if (cell) throw scanner.error(`expected a number, but found ${quote(cell)}`, at);
  }
}

/** Holds each row to the first one's length, so that a missing value cannot shift the others. */
function readColumns(scanner: Scanner, layout: Layout, context: LoadContext): Float64Array[] {
  const { isNumber } = layout;
  const columns = isNumber.map(() => new NumberList(Float64Array));
  const uneven = (count: string) =>
    scanner.error(`a row has ${count} values, but the first has ${columns.length}`);
  let [rows, { declared }] = [0, layout];
  for (scanner.offset = layout.start; scanner.seekWord(); ) {
    const first = isNumber[0] ? scanner.number() : scanner.word() && NaN;
    // In PTS, each scan starts with its number of points.
    if (declared === rows && Number.isInteger(first) && !scanner.hasWord()) {
      declared += Number(first);
      continue;
    }
    if (isNumber[0]) columns[0].push(Number(first));
    for (let i = 1; i < columns.length; i++) {
      if (!scanner.hasWord()) throw uneven(`${i}`);
      if (isNumber[i]) columns[i].push(scanner.number());
      else scanner.word();
    }
    if (scanner.hasWord()) throw uneven('more');
    context.check('maxTriangles', ++rows);
    context.advance(scanner.offset / scanner.bytes.length);
  }
  if (declared !== undefined && rows < declared) {
    throw scanner.error(`it declares ${declared} points, but has ${rows}; is it cut short?`);
  }
  return columns.map((column) => column.toArray());
}

/** A point on each line, as scanners, spreadsheets and scripts write them. */
export function readXyz(file: ModelFile, context: LoadContext): Model {
  if (!context.takesLines()) return { meshes: [] };
  const text = wholeText(file.bytes);
  const layout = readLayout(new Scanner(file, text));
  if (layout.hasTitle) context.warn('the text above the first point is skipped');
  const scanner = new Scanner(file, blanked(text, layout));
  refuseErrorCells(scanner);
  const columns = readColumns(scanner, layout, context);
  const names = layout.names ?? guessNames(columns, extensionOf(file.path) === 'pts', context);
  const keys = names.map(keyOf);
  if (!POSITION.every((axis) => keys.includes(axis))) keys.splice(0, 3, ...POSITION);
  const table: Table = new Map();
  for (const [i, values] of columns.entries()) {
    const name = names[i] || `column ${i + 1}`;
    const key = table.has(keys[i]) || !keys[i] ? `column ${i + 1}` : keys[i];
    if (layout.isNumber[i]) table.set(key, { name, type: 'float64', values });
    else if (!POSITION.includes(key)) context.warnOf(name, 'columns of text are skipped');
    else throw scanner.error(`the value of ${key} is not a number`, layout.start);
  }
  return { meshes: [cloudOf(stemOf(file.path), table, context)] };
}
