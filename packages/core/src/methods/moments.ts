import { unmeasured } from '../frame/outcome.ts';
import { defineMethod } from './method.ts';
import { accumulate, finishAverage } from './stages/average.ts';

export const momentBased = defineMethod({
  id: 'moments',
  title: 'Moment-based transparency',
  family: 'baselines',
  summary: 'Two passes and no sorting. Close for a few layers that lie well apart.',
  source: 'Münstermann, Krumpen, Klein and Peters, "Moment-Based Order-Independent Transparency"',
  departures: [
    "It is the variant with four power moments. Depth is linear across the scene's bounding sphere, not logarithmic.",
    'Where the adapter cannot blend full floats, the moments are half floats with a stronger bias.',
  ],
  params: {},
  whyUnordered: () => 'it keeps only moments of the layers',

  async render(frame) {
    const moments = frame.sumTarget('moments', 'rgba');
    const opticalDepths = frame.sumTarget('optical depths', 'r');
    const sums = frame.sumTarget('sums', 'rgba');
    await accumulate(frame, { name: 'moments', shader: 'moments/generate' }, [
      moments,
      opticalDepths,
    ]);
    const reconstruct = {
      name: 'accumulate',
      shader: 'moments/reconstruct',
      conditions: { HALF_FLOATS: !frame.blendsFloats },
      resources: { moments, opticalDepths },
    };
    await accumulate(frame, reconstruct, [sums]);
    await finishAverage(frame, sums, opticalDepths);
    return unmeasured("each layer's visibility was estimated from moments");
  },
});
