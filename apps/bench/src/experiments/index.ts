import { aBuffers } from './a-buffers.ts';
import { approximations } from './approximations.ts';
import { buckets } from './buckets.ts';
import type { Experiment } from './experiment.ts';
import { kBuffers } from './k-buffers.ts';

export const experiments: Experiment[] = [aBuffers, kBuffers, buckets, approximations];
