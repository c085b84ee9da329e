import type { ModelLimits } from '@pellucid/core';
import type { SceneInfo } from '@pellucid/core/protocol';

/** One file of a model: the relative `path` that the model knows it by, and where it is on disk. */
export interface FileOnDisk {
  path: string;
  location: string;
}

export interface FileSource {
  kind: 'files';
  id: string;
  /** Any zip or gzip among them stands for its content. */
  files: FileOnDisk[];
  /** For a new upload. Files that are already accepted have none, and so keep opening. */
  limits?: Partial<ModelLimits>;
  /** As in `LoadOptions`. */
  firstFormatsOnly?: boolean;
  /** Where a slow conversion is kept. In a scratch folder, its room is counted with the folder's. */
  kept?: { path: string; inScratch?: boolean };
}

/** Where one scene comes from. Equal ids mean equal scenes. */
export type SingleSource = { kind: 'built-in'; id: string } | FileSource;

export type SceneSummary = Omit<SceneInfo, 'id' | 'name' | 'builtIn'>;

export const isNewUpload = (source: SingleSource) =>
  source.kind === 'files' && source.limits !== undefined;
