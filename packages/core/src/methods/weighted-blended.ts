import { unmeasured } from '../frame/outcome.ts';
import { defineMethod } from './method.ts';
import { accumulate, finishAverage } from './stages/average.ts';

export const weightedBlended = defineMethod({
  id: 'weighted-blended',
  title: 'Weighted blending',
  family: 'baselines',
  summary: 'One pass and no sorting. Coverage is right, but colours are only averaged.',
  source: 'McGuire and Bavoil, "Weighted Blended Order-Independent Transparency"',
  departures: [
    "The weight is cubic in depth, taken linearly across the scene's bounding sphere.",
    'Revealage is summed as optical depth, since in compatibility mode all targets blend alike.',
  ],
  params: {},
  whyUnordered: () => 'it keeps only sums of the layers',

  async render(frame) {
    const sums = frame.sumTarget('sums', 'rgba');
    const opticalDepths = frame.sumTarget('optical depths', 'r');
    const pass = { name: 'accumulate', shader: 'weighted_blended/accumulate' };
    await accumulate(frame, pass, [sums, opticalDepths]);
    await finishAverage(frame, sums, opticalDepths);
    return unmeasured('layers were averaged by weight, not ordered');
  },
});
