import { PellucidError } from '../protocol/index.ts';
import { detectFormat, formatOfName, identify, lackingOfName } from './detect.ts';
import { FORMAT_NAMES, type Format, MODEL_EXTENSIONS } from './list.ts';
import type { LoadContext } from './load-context.ts';
import { quoteSome } from './messages.ts';
import { baseName, extensionOf, stemOf } from './paths.ts';
import type { ModelFile } from './source.ts';

export interface Picked {
  file: ModelFile;
  format: Format;
}

const isClutter = ({ path }: ModelFile) =>
  /(^|\/)__MACOSX\//.test(path) || /^(\._|\.DS_Store$)/.test(baseName(path));

/** Leaves out what macOS adds to archives. */
export function withoutClutter(files: ModelFile[]): ModelFile[] {
  return files.length > 1 ? files.filter((file) => !isClutter(file)) : files;
}

const FIRST_FORMATS: (Format | undefined)[] = ['gltf', 'obj', 'ply', 'stl'];

/** The model that release 0.1.0 would have picked, if there is one. */
export function withoutLaterFormats(files: ModelFile[]): ModelFile[] {
  const model =
    files.find(({ path }) => FIRST_FORMATS.includes(formatOfName(path))) ??
    files.find((file) => FIRST_FORMATS.includes(detectFormat(file)));
  return model ? [model] : files;
}

/** Whether any of the files is a model as it stands, with nothing to unpack. */
export function holdsModel(files: ModelFile[]): boolean {
  return withoutClutter(files).some(detectFormat);
}

function refuse(cause: string): never {
  throw new PellucidError('unknown-format', `${cause}. Pellucid reads ${FORMAT_NAMES} files`);
}

function candidatesAmong(files: ModelFile[]): ModelFile[] {
  if (files.length === 1) return files;
  const named = files.filter(({ path }) => formatOfName(path));
  if (named.length > 0) return named;
  const detected = files.filter(detectFormat);
  if (detected.length > 0) return detected;
  const lacking = files.find((file) => 'isModel' in identify(file));
  if (lacking) return [lacking];
  const paths = quoteSome(files.map(({ path }) => path));
  return refuse(files.length > 0 ? `there is no model among ${paths}` : 'there is no file');
}

/** Downloads often hold one model in several formats, which would be drawn on top of each other. */
function withoutCopies(files: ModelFile[], context: LoadContext): ModelFile[] {
  const stem = ({ path }: ModelFile) => stemOf(path).toLowerCase();
  const rank = ({ path }: ModelFile) => MODEL_EXTENSIONS.indexOf(extensionOf(path));
  const best = new Map<string, number>();
  for (const file of files) {
    best.set(stem(file), Math.min(rank(file), best.get(stem(file)) ?? Infinity));
  }
  return files.filter((file) => {
    const isBest = rank(file) === best.get(stem(file));
    if (!isBest) context.warnOf(file.path, 'copies of a model in another format are skipped');
    return isBest;
  });
}

/** Numbers count by their value. Scene order must not follow the order of arrival, as ids do not. */
function byPath(files: ModelFile[]): ModelFile[] {
  const keyed = files.map((file) => ({
    file,
    key: `${file.path.replace(/\d+/g, (digits) => digits.padStart(12, '0'))}\0${file.path}`,
  }));
  keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return keyed.map(({ file }) => file);
}

/** The models among an upload's files, in scene order. There is at least one. */
export function pickModels(files: ModelFile[], context: LoadContext): Picked[] {
  const candidates = byPath(withoutCopies(candidatesAmong(files), context));
  const taken = new Set(candidates);
  for (const file of files) {
    if (taken.has(file)) continue;
    const { path } = file;
    if (lackingOfName(path)) context.warnOf(path, 'files in formats that are not read are skipped');
    else if (/\.(zip|gz)$/i.test(path))
      context.warnOf(path, 'archives that stay packed are skipped');
  }
  return candidates.map((file) => {
    const identity = identify(file, files.length === 1);
    return 'format' in identity
      ? { file, format: identity.format }
      : refuse(`${file.path} ${identity.refusal}`);
  });
}
