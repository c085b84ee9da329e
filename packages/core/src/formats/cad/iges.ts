import type { LoadContext } from '../load-context.ts';
import { CURVES_SKIPPED, invalidModel } from '../messages.ts';
import type { Model, ModelFile } from '../source.ts';
import { wholeText } from '../text/decode.ts';
import { METRES } from '../units.ts';
import { tessellate } from './tessellate.ts';

const LINE = 80;
/** The column that says which section a line is of. What stands before it is data. */
const SECTION = 72;
const UNIT_FLAG = 13;

const { inch, millimetre, foot, mile, metre, kilometre, mil, micrometre, centimetre } = METRES;

/** By the unit flag, from 1 on, each with the name that flag 3 leaves it to. */
const UNITS: [RegExp, number][] = [
  [/^IN/, inch],
  [/^MM$/, millimetre],
  [/^$/, NaN],
  [/^FT$/, foot],
  [/^MI$/, mile],
  [/^M$/, metre],
  [/^KM$/, kilometre],
  [/^MIL$/, mil],
  [/^UM$/, micrometre],
  [/^CM$/, centimetre],
  [/^UIN$/, mil / 1000],
];

/** The points, lines, arcs and splines among the entity types. */
const CURVES = [100, 102, 104, 106, 110, 112, 116, 126];

/** The parameters of the global section. A string is its length, an H, and its characters. */
function globalsOf(text: string): string[] {
  const separator = text.startsWith('1H') ? text[2] : ',';
  const values: string[] = [];
  for (let at = 0; values.length <= UNIT_FLAG + 1; ) {
    const [prefix = '', length = 0] = /^\s*(\d+)H/.exec(text.slice(at, at + LINE)) ?? [];
    const end = text.indexOf(separator, at + prefix.length + Number(length));
    if (end < 0) break;
    values.push(text.slice(at + prefix.length, end).trim());
    at = end + 1;
  }
  return values;
}

function unitOf(globals: string[]): number | undefined {
  const named = UNITS.find(([name]) => name.test(globals[UNIT_FLAG + 1]?.toUpperCase()));
  return UNITS[Number(globals[UNIT_FLAG] || 1) - 1]?.[1] || named?.[1] || undefined;
}

/** A character for each byte, since columns count bytes. Some files have no line ends. */
function linesOf(file: ModelFile): string[] {
  const bytes = wholeText(file.bytes);
  const lines: string[] = [];
  for (let start = 0, at = 0; at <= bytes.length; at++) {
    const isEnd = at === bytes.length || bytes[at] === 10 || bytes[at] === 13;
    if (!isEnd && at - start < LINE) continue;
    const line = String.fromCharCode(...bytes.subarray(start, at));
    if (line.trim()) lines.push(line);
    start = isEnd ? at + 1 : at;
  }
  return lines;
}

export async function readIges(file: ModelFile, context: LoadContext): Promise<Model> {
  const lines = linesOf(file);
  if (lines.at(-1)?.[SECTION] !== 'T') {
    throw invalidModel(
      file,
      'it does not end with a line that has T in column 73; is it cut short?',
    );
  }
  const stray = lines.findIndex((line) => !/[SGDPT]/.test(line[SECTION] ?? ''));
  if (stray >= 0) {
    const cause = 'column 73 names no section; IGES lines must keep their spaces';
    throw invalidModel(file, cause, `line ${stray + 1}`);
  }
  const section = (letter: string) => lines.filter((line) => line[SECTION] === letter);
  const metres = unitOf(
    globalsOf(
      section('G')
        .map((line) => line.slice(0, SECTION))
        .join(''),
    ),
  );
  // An entity has two lines. The first has its type, and a status that says if it stands alone.
  const isLooseCurve = (line: string, i: number) =>
    i % 2 === 0 && CURVES.includes(Number(line.slice(0, 8))) && Number(line.slice(64, 68)) === 0;
  if (section('D').some(isLooseCurve)) context.warn(CURVES_SKIPPED);
  const bytes = new Uint8Array(lines.length * (LINE + 1));
  lines.forEach((line, row) => {
    const padded = `${line.padEnd(LINE)}\n`;
    for (let i = 0; i <= LINE; i++) bytes[row * (LINE + 1) + i] = padded.charCodeAt(i);
  });
  return { meshes: await tessellate(file, { format: 'IGES', bytes, metres }, context), metres };
}
