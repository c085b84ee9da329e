// A thread of the render process that turns one model's files into a Scene, or simplifies one.
import { readFile } from 'node:fs/promises';
import { workerData } from 'node:worker_threads';
import {
  defaultModelLimits,
  type ModelLimits,
  type Scene,
  type Simplified,
  simplifyTopology,
} from '@pellucid/core';
import { loadModel } from '@pellucid/core/formats';
import { answerParent } from '../answer-parent.ts';
import type { SimplifyTask } from '../render/child/simplified-copies.ts';
import type { FileSource } from '../render/messages.ts';
import { decodeImage } from './decode-image.ts';
import { expandZips } from './expand-zips.ts';

const NO_LIMITS: ModelLimits = {
  maxTriangles: Infinity,
  maxTexturePixels: Infinity,
  maxNodeDepth: Infinity,
  maxUnzipped: Infinity,
};

async function parse(source: FileSource): Promise<Scene> {
  const limits = source.limits ? { ...defaultModelLimits, ...source.limits } : NO_LIMITS;
  const read = [];
  for (const { path, location } of source.files)
    read.push({ path, bytes: await readFile(location) });
  return loadModel(await expandZips(read, limits.maxUnzipped), { decodeImage, limits });
}

const task: FileSource | SimplifyTask = workerData;
await answerParent<Scene | Simplified>(() =>
  task.kind === 'simplify' ? simplifyTopology(task.topology, task.share) : parse(task),
);
