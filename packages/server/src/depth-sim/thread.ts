// A thread that loads one scene and simulates depth culling on it. It needs no GPU.
import { workerData } from 'node:worker_threads';
import { simulateDepth } from '@pellucid/core/depth-sim';
import { answerParent } from '../answer-parent.ts';
import { loadScene } from '../render/child/load-scene.ts';
import type { DepthSimOrder, ThreadOutput } from './run-depth-sim.ts';

await answerParent<ThreadOutput>(async (onProgress) => {
  const { source, request }: DepthSimOrder = workerData;
  const scene = await loadScene(source);
  return { simulation: simulateDepth(scene, request, onProgress), warnings: scene.warnings };
});
