// A thread of the render process for work that needs no GPU. It keeps the last scene that it got.
import { parentPort } from 'node:worker_threads';
import type { Negative, Scene } from '@pellucid/core';
import { answerParent } from '../../answer-parent.ts';
import { unpackScene } from '../../import/packed-scene.ts';
import { type CpuRequest, type CpuTask, cpuTasks } from './cpu-tasks.ts';

let scene: Scene;

parentPort?.on('message', ({ kind, request, packed }: CpuTask) =>
  answerParent(async () => {
    if (kind === 'develop') return packed && cpuTasks.develop(unpackScene<Negative>(packed));
    if (packed) scene = unpackScene(packed);
    // Each kind comes with its own request.
    return cpuTasks[kind](scene, request as CpuRequest<'pixel'> & CpuRequest<'parts'>);
  }),
);
