import { mat4d } from 'wgpu-matrix';
import type { Mesh } from '../scene/build-scene.ts';
import type { LoadContext } from './load-context.ts';
import { stemOf } from './paths.ts';
import type { Model, ModelFile } from './source.ts';
import { unitName } from './units.ts';

export interface FileModel extends Model {
  file: ModelFile;
}

/** The folders of each path, without those that all of them are in. */
function foldersOf(paths: string[]): string[][] {
  const all = paths.map((path) => path.split('/').slice(0, -1));
  let shared = 0;
  while (all.every((own) => shared < own.length && own[shared] === all[0][shared])) shared++;
  return all.map((own) => own.slice(shared));
}

/** A file's only part takes the file's name, since its own is often the exporter's. */
function underFile({ file, meshes }: FileModel, folders: string[]): Mesh[] {
  const stem = stemOf(file.path);
  if (meshes.length === 1) return [{ ...meshes[0], name: stem, ancestors: folders }];
  return meshes.map((mesh) => ({
    ...mesh,
    ancestors: [...folders, stem, ...(mesh.ancestors ?? [])],
  }));
}

function scaled(mesh: Mesh, factor: number): Mesh {
  const scaling = mat4d.uniformScaling(factor);
  return { ...mesh, transform: mesh.transform ? mat4d.multiply(scaling, mesh.transform) : scaling };
}

/** One model of an upload's, each where its file puts it, in the first unit that any declares. */
export function joinModels(all: FileModel[], context: LoadContext): Model {
  if (all.length === 1) return all[0];
  const models = all.filter(({ file, meshes }) => {
    const isDrawn = meshes.some(({ indices }) => indices.length > 0);
    if (!isDrawn) context.warnOf(file.path, 'models with nothing to draw are skipped');
    return isDrawn;
  });
  if (models.length <= 1) return models[0] ?? all[0];
  const metres = models.find((model) => model.metres)?.metres;
  const folders = foldersOf(models.map(({ file }) => file.path));
  const meshes = models.flatMap((model, i) => {
    const own = underFile(model, folders[i]);
    if (!metres || !model.metres || unitName(model.metres) === unitName(metres)) return own;
    context.warnOf(model.file.path, `models are scaled to the unit ${unitName(metres)}`);
    const factor = model.metres / metres;
    return own.map((mesh) => scaled(mesh, factor));
  });
  return { meshes, metres, up: models[0].up };
}
