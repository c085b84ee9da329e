import { defineMethod } from './method.ts';
import { zeroedBandBuffer } from './stages/band-buffers.ts';
import { extend, kSchema, renderKNearest, withoutCulling } from './stages/k-nearest.ts';
import { FragmentQueue, INTERLOCK_BYTES, INTERLOCK_DEPARTURE } from './stages/queue.ts';

/** A colour of four full floats. */
const MERGED_BYTES = 16;

export const mlab = defineMethod({
  id: 'mlab',
  title: 'Multi-layer alpha blending',
  family: 'k-nearest',
  summary:
    'One pass. The k nearest are exact, and the rest are blended into the last as they come.',
  source: 'Salvi and Vaidyanathan, "Multi-Layer Alpha Blending"',
  departures: [
    INTERLOCK_DEPARTURE,
    'What is merged into the last layer is held beside it in full floats, so that many merges add no rounding.',
  ],
  params: { k: kSchema('The layers of each pixel. One more makes the last two merge.') },
  whyUnordered: () => 'it merges its far layers',

  render(frame, { k }) {
    const queue = FragmentQueue.forInterlock(frame);
    return renderKNearest(frame, withoutCulling(k), {
      extraBytes: MERGED_BYTES + INTERLOCK_BYTES,
      async fill(setup) {
        const merged = zeroedBandBuffer(frame, setup.band, 'merged', MERGED_BYTES);
        const merging = { conditions: { MERGED: true }, resources: { merged } };
        const insert = { ...extend(setup, merging), name: 'insert', shader: 'mlab/insert' };
        await queue.feed(insert, frame.budget - setup.resources.fragments.size - merged.size);
        return merging;
      },
    });
  },
});
