// A thread that simulates depth culling on one scene. It needs no GPU.
import { workerData } from 'node:worker_threads';
import { simulateDepth } from '@pellucid/core/depth-sim';
import { answerParent } from '../answer-parent.ts';
import { unpackScene } from '../import/packed-scene.ts';
import type { ThreadInput, ThreadOutput } from './run-depth-sim.ts';

await answerParent<ThreadOutput>(async (onProgress) => {
  const { packed, request }: ThreadInput = workerData;
  const scene = unpackScene(packed);
  return { simulation: simulateDepth(scene, request, onProgress), warnings: scene.warnings };
});
