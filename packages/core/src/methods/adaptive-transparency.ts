import { evenBands } from '../frame/bands.ts';
import { defineMethod } from './method.ts';
import { accumulate } from './stages/average.ts';
import { bandBuffer } from './stages/band-buffers.ts';
import { kOutcome, kSchema } from './stages/k-nearest.ts';
import { FragmentQueue, INTERLOCK_BYTES, INTERLOCK_DEPARTURE } from './stages/queue.ts';

/** The size of `Step` in adaptive_transparency/steps.wesl. */
const STEP_BYTES = 12;

export const adaptiveTransparency = defineMethod({
  id: 'adaptive-transparency',
  title: 'Adaptive transparency',
  family: 'k-nearest',
  summary:
    'Two passes. Every layer is weighted by a visibility curve of the k steps that matter most.',
  source: 'Salvi, Montgomery and Lefohn, "Adaptive Transparency"',
  departures: [
    INTERLOCK_DEPARTURE,
    'A step holds its triangle as well as its depth, so that coplanar layers are ordered.',
    'Where the adapter cannot blend full floats, colours are summed in halves, and no frame is called exact.',
  ],
  params: { k: kSchema("The steps of each pixel's visibility curve.") },
  whyUnordered: () => 'it keeps only a curve of visibility',

  async render(frame, { k }) {
    const bands = evenBands(frame.whole, frame.budget / (STEP_BYTES * k + INTERLOCK_BYTES));
    const queue = FragmentQueue.forInterlock(frame);
    const sums = frame.sumTarget('sums', 'rgba');
    for (const band of bands) {
      const steps = bandBuffer(frame, band, 'steps', STEP_BYTES * k);
      const pass = (name: string) => ({
        name,
        shader: `adaptive_transparency/${name}`,
        band,
        constants: { SLOTS: k },
        resources: { steps, sums },
      });
      await queue.feed(pass('insert'), frame.budget - steps.size);
      await accumulate(frame, pass('accumulate'), [sums]);
      await frame.compute(pass('resolve'));
    }
    const outcome = await kOutcome(frame, bands.length, k);
    const rounding = frame.blendsFloats ? null : 'this adapter summed the layers in half floats';
    return { ...outcome, reason: outcome.reason ?? rounding };
  },
});
