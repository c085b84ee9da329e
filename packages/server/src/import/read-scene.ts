import { readFile } from 'node:fs/promises';
import {
  builtInScenes,
  defaultModelLimits,
  type ModelLimits,
  PellucidError,
  type Scene,
} from '@pellucid/core';
import { loadModel } from '@pellucid/core/formats';
import { expandZips } from './expand-zips.ts';
import type { Progress } from './parser-calls.ts';
import type { FileSource, SingleSource } from './source.ts';

const NO_LIMITS: ModelLimits = {
  maxTriangles: Infinity,
  maxTexturePixels: Infinity,
  maxNodeDepth: Infinity,
  maxUnzipped: Infinity,
};

/** Most models have no texture, and sharp takes long to load. */
async function decodeImage(bytes: Uint8Array, claim: (pixels: number) => void) {
  return (await import('./decode-image.ts')).decodeImage(bytes, claim);
}

type Report = (progress: Progress) => void;

async function parse(source: FileSource, onProgress?: Report): Promise<Scene> {
  const limits = source.limits ? { ...defaultModelLimits, ...source.limits } : NO_LIMITS;
  onProgress?.({ stage: 'unpacking', file: null, fraction: null });
  const read = [];
  for (const { path, location } of source.files)
    read.push({ path, bytes: await readFile(location) });
  const options = { decodeImage, limits, onProgress, firstFormatsOnly: source.firstFormatsOnly };
  return loadModel(await expandZips(read, limits.maxUnzipped), options);
}

/** Makes a scene in this thread, which should be a parser process's. */
export async function readScene(source: SingleSource, onProgress?: Report): Promise<Scene> {
  if (source.kind === 'files') return parse(source, onProgress);
  const builtIn = builtInScenes.find(({ id }) => id === source.id);
  if (!builtIn) throw new PellucidError('not-found', `there is no built-in scene "${source.id}"`);
  return builtIn.create();
}
