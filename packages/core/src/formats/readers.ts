import { read3mf } from './3mf/3mf.ts';
import { readIges } from './cad/iges.ts';
import { readStep } from './cad/step.ts';
import { readCollada } from './collada/collada.ts';
import { colladaSideFiles } from './collada/document.ts';
import { readDraco } from './draco/draco.ts';
import { readFbx } from './fbx/fbx.ts';
import { fbxSideFiles } from './fbx/survey.ts';
import { gltfSideFiles } from './gltf/container.ts';
import { readGltf } from './gltf/gltf.ts';
import { readIfc } from './ifc/ifc.ts';
import type { Format } from './list.ts';
import type { LoadContext } from './load-context.ts';
import { readObj } from './obj/obj.ts';
import { objSideFiles } from './obj/statements.ts';
import { readOff } from './off/off.ts';
import { readPcd } from './pcd/pcd.ts';
import { plySideFiles } from './ply/header.ts';
import { readPly } from './ply/ply.ts';
import type { Model, ModelFile } from './source.ts';
import { readStl } from './stl/stl.ts';
import { readTck } from './tractography/tck.ts';
import { readTrk } from './tractography/trk.ts';
import { readVtk } from './vtk/vtk.ts';
import { readXyz } from './xyz/xyz.ts';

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
  '3mf': { read: read3mf },
  step: { read: readStep },
  iges: { read: readIges },
  ifc: { read: readIfc },
  fbx: { read: readFbx, sideFiles: fbxSideFiles },
  collada: { read: readCollada, sideFiles: colladaSideFiles },
  vtk: { read: readVtk },
  off: { read: readOff },
  draco: { read: readDraco },
  trk: { read: readTrk },
  tck: { read: readTck },
  pcd: { read: readPcd },
  xyz: { read: readXyz },
};
