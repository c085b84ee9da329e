import { gltfSideFiles } from './gltf/container.ts';
import { readGltf } from './gltf/gltf.ts';
import type { Format } from './list.ts';
import type { LoadContext } from './load-context.ts';
import { readObj } from './obj/obj.ts';
import { objSideFiles } from './obj/statements.ts';
import { plySideFiles } from './ply/header.ts';
import { readPly } from './ply/ply.ts';
import type { Model, ModelFile } from './source.ts';
import { readStl } from './stl/stl.ts';

interface Reader {
  /** Imports any library that only its format needs when it is called, and not before. */
  read(file: ModelFile, context: LoadContext): Model | Promise<Model>;
  /** The names of other files that stand in this one. */
  sideFiles?(file: ModelFile): string[];
}

export const READERS: Record<Format, Reader> = {
  gltf: { read: readGltf, sideFiles: gltfSideFiles },
  ply: { read: readPly, sideFiles: plySideFiles },
  stl: { read: readStl },
  obj: { read: readObj, sideFiles: objSideFiles },
};
