export { loadModel, sideFilesOf } from './load-model.ts';
export { holdsModel } from './pick-models.ts';
export type { LoadOptions, ModelFile } from './source.ts';
