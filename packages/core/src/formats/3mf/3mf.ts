import { PellucidError } from '../../protocol/index.ts';
import type { LoadContext } from '../load-context.ts';
import { type Assembly, placeAssembly } from '../mesh/assembly.ts';
import type { Model, ModelFile } from '../source.ts';
import { type ModelObject, ModelPart, type Reference } from './model-part.ts';
import { ObjectMeshes } from './objects.ts';
import { Package } from './package.ts';
import { readSlicerObjects, type SlicerObject } from './slicer-settings.ts';

/** The slicers' own file is not always well-formed, and only adds names. */
async function slicerObjectsOf(archive: Package, context: LoadContext) {
  try {
    return await readSlicerObjects(archive);
  } catch (error) {
    if (!(error instanceof PellucidError)) throw error;
    context.warn(`a slicer's names of objects are skipped: ${error.message}`);
    return new Map<number, SlicerObject>();
  }
}

/** A part for each object that the build places, directly or as a component. */
export async function read3mf(file: ModelFile, context: LoadContext): Promise<Model> {
  const archive = await Package.open(file, context);
  const parts = new Map<ModelFile, { part: ModelPart; meshes: ObjectMeshes }>();
  const open = async (entry: ModelFile) => {
    const known = parts.get(entry);
    if (known) return known;
    const part = await ModelPart.read(entry, context);
    const opened = { part, meshes: new ObjectMeshes(archive, part, context) };
    parts.set(entry, opened);
    return opened;
  };
  const { part: root } = await open(await archive.root());
  const slicer = await slicerObjectsOf(archive, context);

  const top: Assembly[] = [];
  /** What each object is wherever it is placed. Its children are filled in later. */
  const contents = new Map<ModelObject, Assembly>();
  const pending: {
    references: Reference[];
    from: ModelPart;
    into: Assembly[];
    own?: SlicerObject;
  }[] = [{ references: root.build, from: root, into: top }];
  let triangles = 0;
  for (const { references, from, into, own } of pending) {
    for (const { id, path, transform, error } of references) {
      const { part, meshes } = await open(path ? archive.require(path) : from.file);
      const object = part.objects.get(id);
      if (!object) throw error(`there is no object ${id}`);
      const inSlicer = part === root ? slicer.get(id) : undefined;
      const asPart = own?.parts.get(id);
      // A slicer names the only part of an object as it does the object.
      const partName = references.length > 1 ? asPart?.name : undefined;
      const name = object.name || partName || inSlicer?.name;
      if (asPart && !asPart.isPrinted) {
        context.warnOf(
          asPart.name ?? `${id}`,
          "a slicer's modifiers and negative parts are skipped",
        );
        continue;
      }
      if (!contents.has(object)) {
        triangles += object.corners.length / 3;
        context.check('maxTriangles', triangles);
        const children: Assembly[] = [];
        contents.set(object, { meshes: await meshes.of(object, `object ${id}`), children });
        pending.push({ references: object.components, from: part, into: children, own: inSlicer });
      }
      into.push({ ...contents.get(object), name, transform });
    }
  }
  if (root.build.length === 0) context.warn('its <build> places no objects');
  return { meshes: placeAssembly(file, top, context), metres: root.metres };
}
