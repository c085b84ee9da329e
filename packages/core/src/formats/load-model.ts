import { PellucidError } from '../protocol/index.ts';
import { buildScene } from '../scene/build-scene.ts';
import type { Scene } from '../scene/scene.ts';
import { detectFormat } from './detect.ts';
import { type FileModel, joinModels } from './join-models.ts';
import { FORMATS } from './list.ts';
import { LoadContext } from './load-context.ts';
import { mtlSideFiles } from './obj/mtl.ts';
import { extensionOf, relativePath } from './paths.ts';
import { pickModels, withoutClutter, withoutLaterFormats } from './pick-models.ts';
import { READERS } from './readers.ts';
import type { LoadOptions, ModelFile } from './source.ts';
import { unitName } from './units.ts';

/**
 * Loads the models among `files` as one scene. Their side files are looked for among them and
 * nowhere else.
 * @throws PellucidError `unknown-format` or `invalid-model`, or `too-large` for models past one of
 * `options.limits`.
 * @example
 * const scene = await loadModel([{ path: 'part.stl', bytes }], { decodeImage });
 */
export async function loadModel(files: ModelFile[], options: LoadOptions): Promise<Scene> {
  const upload = withoutClutter(files);
  const context = new LoadContext(upload, options);
  const eligible = options.firstFormatsOnly ? withoutLaterFormats(upload) : upload;
  try {
    return await readAll(eligible, context);
  } catch (error) {
    const isDamage = error instanceof PellucidError && error.code === 'invalid-model';
    if (!isDamage || !context.hasMetLines) throw error;
    // Sound faces were accepted before lines were read, and stored scenes must keep opening.
    const second = new LoadContext(upload, options);
    second.facesOnly = true;
    second.warn(`lines and points are skipped: ${error.message}`);
    return readAll(eligible, second).catch(() => Promise.reject(error));
  }
}

async function readAll(files: ModelFile[], context: LoadContext): Promise<Scene> {
  const picked = pickModels(files, context);
  const total = picked.reduce((sum, { file }) => sum + file.bytes.length, 0);
  const models: FileModel[] = [];
  let done = 0;
  for (const { file, format } of picked) {
    context.begin(file, done / total, (done + file.bytes.length) / total);
    done += file.bytes.length;
    const model = await READERS[format].read(file, context);
    context.settle(model.meshes);
    models.push({ ...model, file, up: model.up ?? FORMATS[format].up });
  }
  context.begin(null, 1, 1);
  const { meshes, metres, up } = joinModels(models, context);
  return buildScene(meshes, context.warnings(), { unit: metres ? unitName(metres) : null, up });
}

/**
 * The paths that a model or an MTL file names, relative to its own folder. They may start with
 * `../`, and need not exist: a name that can be read in two ways is listed in both. A broken file
 * names none, and `loadModel` says what is wrong with it.
 */
export function sideFilesOf(file: ModelFile): string[] {
  try {
    return [...new Set(namesIn(file).map(relativePath))].filter((path) => path !== '');
  } catch (error) {
    if (error instanceof PellucidError) return [];
    throw error;
  }
}

function namesIn(file: ModelFile): string[] {
  if (extensionOf(file.path) === 'mtl') return mtlSideFiles(file);
  const format = detectFormat(file);
  return (format && READERS[format].sideFiles?.(file)) ?? [];
}
