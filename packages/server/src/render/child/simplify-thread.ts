// A thread of the render process that simplifies one scene.
import { workerData } from 'node:worker_threads';
import { simplifyTopology } from '@pellucid/core';
import { answerParent } from '../../answer-parent.ts';
import type { SimplifyTask } from './simplified-copies.ts';

const { topology, share }: SimplifyTask = workerData;
await answerParent(() => simplifyTopology(topology, share));
