import type { Frame } from '../frame/frame.ts';
import type { PassSetup } from '../frame/passes.ts';
import { defineMethod } from './method.ts';
import { bandBuffer } from './stages/band-buffers.ts';
import {
  BUCKET_DEPARTURES,
  bucketParams,
  bucketTraits,
  CHANNELS,
  renderBuckets,
} from './stages/buckets.ts';
import { fillOccupancy } from './stages/occupancy.ts';

/** The words of a pixel's depth histogram: 1,024 bits. */
const WORDS = 32;

async function equalise(frame: Frame, { band, conditions, constants }: PassSetup) {
  const occupancy = await fillOccupancy(frame, band, WORDS);
  const upperBounds = bandBuffer(frame, band, 'upper bounds', 4 * CHANNELS);
  const setup = {
    band,
    conditions: { ...conditions, ADAPTIVE: true },
    constants: { ...constants, WORDS },
    resources: { upperBounds },
  };
  const resources = { upperBounds, occupancy };
  await frame.compute({
    ...setup,
    name: 'equalise',
    shader: 'adaptive_bucket/equalise',
    resources,
  });
  return setup;
}

export const adaptiveBucket = defineMethod({
  ...bucketTraits,
  id: 'adaptive-bucket',
  title: 'Adaptive bucket peeling',
  summary: "Fits the buckets to each pixel's layers first, so that far fewer collide.",
  departures: [
    'The histogram is set with atomics, since WebGPU has no logic operations.',
    'Where more intervals are occupied than there are buckets, neighbours share one.',
    ...BUCKET_DEPARTURES,
  ],
  params: bucketParams(false),
  render: (frame, params) => renderBuckets(frame, params, (setup) => equalise(frame, setup)),
});
