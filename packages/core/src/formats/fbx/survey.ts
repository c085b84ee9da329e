import { invalidModel } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { decodeText, headOf, wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';

/** What the library does not tell of a file, or would tell too late. */
export interface Survey {
  /** As the library should get them. */
  bytes: Uint8Array;
  /** Such as 7400. */
  version: number;
  /** The first value of each property of `SETTINGS`. */
  settings: Map<string, number>;
  textures: string[];
  /** Of all polygons. */
  corners: number;
  /** The bytes that compressed arrays expand to. */
  unpacked: number;
}

const SETTINGS = ['UpAxis', 'UnitScaleFactor'];
const VERSION_AT = 23;
const WIDE_VERSION = 7500;
/** Deflate's best case. */
const MAX_EXPANSION = 1040;
/** By a property's type code. The codes of arrays are in lower case. */
const VALUE_BYTES: Record<string, number> = { B: 1, C: 1, Y: 2, I: 4, F: 4, D: 8, L: 8 };

type Value = string | number;

function note(survey: Survey, record: string, values: Value[]): void {
  const [first] = values;
  if (record === 'RelativeFilename' && first) survey.textures.push(`${first}`);
  else if (record === 'PolygonVertexIndex') survey.corners += Number(first) || 0;
  else if (record === 'P' && SETTINGS.includes(`${first}`) && !survey.settings.has(`${first}`)) {
    survey.settings.set(`${first}`, Number(values.at(-1)));
  }
}

const blank = (bytes: Uint8Array, version: number): Survey => ({
  bytes,
  version,
  settings: new Map(),
  textures: [],
  corners: 0,
  unpacked: 0,
});

/** Walks all records in the file's order. An array stands for its length. */
function surveyBinary(file: ModelFile): Survey {
  const { bytes } = file;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = VERSION_AT;
  const fault = (cause: string) => invalidModel(file, cause, `byte ${at}`);
  const take = (length: number) => {
    if (length > bytes.length - at) throw fault('the file ends inside a record; is it cut short?');
    at += length;
    return at - length;
  };
  const word = () => view.getUint32(take(4), true);
  const text = (length: number) => decodeText(bytes.subarray(take(length), at));
  const survey = blank(bytes, word());
  const size = () => word() + (survey.version >= WIDE_VERSION ? word() * 2 ** 32 : 0);
  const value = (): Value => {
    const code = String.fromCharCode(bytes[take(1)]);
    if (code === 'S') return text(word());
    if (code === 'R') return take(word());
    if (code === 'I') return view.getInt32(take(4), true);
    if (code === 'D') return view.getFloat64(take(8), true);
    if (code === 'F') return view.getFloat32(take(4), true);
    const width = VALUE_BYTES[code.toUpperCase()];
    if (!width) throw fault('a property is of no known type');
    if (code < 'a') return take(width);
    const [length, isPacked, stored] = [word(), word(), word()];
    if (length * width > stored * (isPacked ? MAX_EXPANSION : 1)) {
      throw fault(`${stored} bytes cannot hold an array of ${length}`);
    }
    take(stored);
    if (isPacked) survey.unpacked += length * width;
    return length;
  };
  // A record of zeros ends each list, and the outermost one ends the file.
  for (let outerEnd = 0; ; ) {
    const isOuter = at >= outerEnd;
    const [end, count] = [size(), size(), size()];
    const name = text(bytes[take(1)]);
    if (isOuter && end === 0) return survey;
    if (isOuter) outerEnd = end;
    const values = [];
    while (values.length < count) values.push(value());
    note(survey, name, values);
  }
}

function surveyText(file: ModelFile): Survey {
  // The library knows no lines that end in CR alone.
  const bytes = wholeText(file.bytes).map((byte, i, all) =>
    byte === 13 && all[i + 1] !== 10 ? 10 : byte,
  );
  const survey = blank(bytes, Number(/FBXVersion:\s*(\d+)/.exec(headOf(bytes))?.[1]));
  const scanner = new Scanner(file, bytes);
  let depth = 0;
  for (; scanner.seekWord(); scanner.skipLine()) {
    const start = scanner.offset;
    if (!/[a-z}]/i.test(String.fromCharCode(bytes[start]))) continue;
    scanner.skipLine();
    const isData = bytes[start + 1] === 58 && bytes[start] === 97;
    const line = isData ? '' : decodeText(bytes.subarray(start, scanner.offset));
    const [, name = '', rest = line] = /^(\w+):(.*)/.exec(line) ?? [];
    const words = rest.match(/"[^"]*"|[{}]|[^\s,*{}]+/g) ?? [];
    for (const own of words) depth += Number(own === '{') - Number(own === '}');
    note(
      survey,
      name,
      words.map((own) => own.replaceAll('"', '')),
    );
  }
  if (!survey.version) throw invalidModel(file, 'it has no "FBXVersion", so it is not FBX');
  if (depth > 0) throw scanner.unexpected('"}"');
  return survey;
}

export function surveyFbx(file: ModelFile): Survey {
  return headOf(file.bytes).startsWith('Kaydara FBX') ? surveyBinary(file) : surveyText(file);
}

export const fbxSideFiles = (file: ModelFile) => surveyFbx(file).textures;
