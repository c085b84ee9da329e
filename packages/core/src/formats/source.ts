import type { ImportProgress, UpAxis } from '../protocol/index.ts';
import type { Mesh } from '../scene/build-scene.ts';
import type { Bitmap } from '../scene/scene.ts';
import type { ModelLimits } from './limits.ts';

/** One file of an upload. `path` is relative, with forward slashes. */
export interface ModelFile {
  path: string;
  bytes: Uint8Array;
}

/** What a reader makes of one file. Coordinates stay the file's. */
export interface Model {
  meshes: Mesh[];
  /** The length of the file's unit, if it declares one or its format prescribes one. */
  metres?: number;
  /** The upward axis, if the file names one. */
  up?: UpAxis;
}

/** What loading needs from its host, since core has no image codecs of its own. */
export interface LoadOptions {
  /**
   * Decodes a file of `IMAGE_FORMATS`. Rejects when it cannot. It tells `claim` the number of
   * pixels before it takes much memory for them, and lets what that throws pass.
   */
  decodeImage(bytes: Uint8Array, claim: (pixels: number) => void): Promise<Bitmap>;
  /** Told of each stage, and of every hundredth of the work where that can be measured. */
  onProgress?(progress: Omit<ImportProgress, 'seconds'>): void;
  /** Any that are left out are as in `defaultModelLimits`. */
  limits?: Partial<ModelLimits>;
  /**
   * For files that release 0.1.0 stored, which knew only glTF, OBJ, PLY and STL. Files in other
   * formats beside that model then stay side files, so that the scene is the one that was accepted.
   */
  firstFormatsOnly?: boolean;
}
