import { z } from 'zod';
import { defineMethod } from './method.ts';
import {
  kNearestParams,
  kNearestTraits,
  OCCUPANCY_DEPARTURES,
  renderKNearest,
} from './stages/k-nearest.ts';
import { FragmentQueue, INTERLOCK_BYTES, INTERLOCK_DEPARTURE } from './stages/queue.ts';

export const kPlus = defineMethod({
  ...kNearestTraits,
  id: 'k-plus',
  title: 'k⁺-buffer',
  summary:
    'Exactly the k nearest in one pass, culling whatever is behind the farthest kept so far.',
  source: 'Vasilakis and Fudos, "k+-buffer: Fragment Synchronized k-buffer"',
  departures: [
    INTERLOCK_DEPARTURE,
    'Before shading, a fragment is culled against the farthest depth as of the last piece. The test against the current one is made in the critical section.',
    ...OCCUPANCY_DEPARTURES,
  ],
  params: {
    ...kNearestParams,
    store: z
      .enum(['array', 'heap'])
      .default('array')
      .describe('A max-array finds its new farthest in k steps, a max-heap in log k.'),
  },

  render(frame, params) {
    const queue = FragmentQueue.forInterlock(frame);
    return renderKNearest(frame, params, {
      extraBytes: INTERLOCK_BYTES,
      culls: true,
      fill(setup) {
        const conditions = { ...setup.conditions, HEAP: params.store === 'heap' };
        const insert = { ...setup, name: 'insert', shader: 'k_plus/insert', conditions };
        return queue.feed(insert, frame.budget - setup.resources.fragments.size);
      },
    });
  },
});
