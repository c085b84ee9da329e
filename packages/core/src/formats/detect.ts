import { LACKING, type Lacking } from './lacking.ts';
import { FORMATS, type Format, type FormatInfo } from './list.ts';
import { extensionOf } from './paths.ts';
import type { ModelFile } from './source.ts';
import { looksLikeBinaryStl } from './stl/binary.ts';
import { headOf } from './text/decode.ts';
import { indexOfText } from './text/search.ts';

/** A file's format, or else the end of a sentence that starts with its name. */
export type Identity = { format: Format } | { refusal: string; isModel?: boolean };

/** What people upload by mistake, by how it starts as Latin-1 text. */
const IMPOSTORS: [RegExp, string][] = [
  [/^version https:\/\/git-lfs/, 'is a Git LFS pointer; fetch the model with "git lfs pull"'],
  [/^\s*<(!doctype html|html)/i, 'is a web page; download the raw file instead'],
  [/^\p{Cc}\x8b/u, 'is compressed with gzip; unpack it'],
  [/^(Rar!\p{Cc}|7z\xbc\xaf)/u, 'is a RAR or 7-Zip archive; unpack it, or make a zip of it'],
  [/^(\x89PNG|\xff\xd8\xff)/, 'is an image'],
];

const ZIP = /^PK\p{Cc}{2}/u;

/** After a line or two of anything, three numbers at the start of two lines in a row. */
const ROWS_OF_POINTS =
  /^(.*[\r\n]+){0,2}([ \t]*(-?\d+(\.\d+)?(e[-+]?\d+)?[ \t,;]+){2}-?\d.*([\r\n]+|$)){2}/i;

const formatWhere = (fits: (info: FormatInfo) => boolean | undefined) =>
  (Object.keys(FORMATS) as Format[]).find((format) => fits(FORMATS[format]));

export function formatOfName(path: string): Format | undefined {
  const extension = extensionOf(path);
  return formatWhere(({ extensions }) => extensions.includes(extension));
}

export function lackingOfName(path: string): Lacking | undefined {
  const extension = extensionOf(path);
  return LACKING.find(({ extensions }) => extensions.includes(extension));
}

const known = (format: Format | undefined) => format && { format };

const refused = (lacking: Lacking | undefined) =>
  lacking && { refusal: `is ${lacking.what}; ${lacking.advice}`, isModel: true };

function byContent(bytes: Uint8Array, head: string): Identity | undefined {
  // First, because its title may say anything.
  if (looksLikeBinaryStl(bytes)) return { format: 'stl' };
  // The names in a zip archive may stand anywhere in it.
  const names = ['_rels/.rels', '.model'];
  if (ZIP.test(head) && names.every((name) => indexOfText(bytes, name) >= 0))
    return { format: '3mf' };
  const impostor = IMPOSTORS.find(([pattern]) => pattern.test(head));
  if (impostor) return { refusal: impostor[1] };
  return (
    known(formatWhere(({ signature }) => signature?.test(head))) ??
    refused(LACKING.find(({ signature }) => signature?.test(head))) ??
    known(formatWhere(({ likeness }) => likeness?.test(head)))
  );
}

/**
 * What a file is by its content, or failing that by its name. Rows of numbers may be anything, so
 * only a file that is `alone` in its upload is taken for points without being named so.
 */
export function identify({ path, bytes }: ModelFile, alone = false): Identity {
  if (bytes.length === 0) return { refusal: 'is empty' };
  const head = headOf(bytes);
  const identity = byContent(bytes, head) ?? refused(lackingOfName(path));
  if (identity) return identity;
  const format = formatOfName(path);
  if (ZIP.test(head) && format !== '3mf') return { refusal: 'is a zip archive; unpack it' };
  if (format) return { format };
  if (alone && ROWS_OF_POINTS.test(head.slice(0, 1024))) return { format: 'xyz' };
  if (/^[ \t]*newmtl\s/m.test(head)) {
    return { refusal: 'is a material library; supply its OBJ file too' };
  }
  return { refusal: 'is in no known model format' };
}

export function detectFormat(file: ModelFile): Format | undefined {
  const identity = identify(file);
  return 'format' in identity ? identity.format : undefined;
}
