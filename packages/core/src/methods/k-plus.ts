import { z } from 'zod';
import { splitRun } from '../frame/runs.ts';
import { triangleCount } from '../scene/scene.ts';
import { defineMethod } from './method.ts';
import {
  kNearestParams,
  kNearestTraits,
  OCCUPANCY_DEPARTURES,
  renderKNearest,
} from './stages/k-nearest.ts';
import { NODE_BYTES, queueFragments } from './stages/lists.ts';

/** More pieces cull against a fresher depth, and each costs a pass over the screen. */
const PIECES = 8;

export const kPlus = defineMethod({
  ...kNearestTraits,
  id: 'k-plus',
  title: 'k⁺-buffer',
  summary:
    'Exactly the k nearest in one pass, culling whatever is behind the farthest kept so far.',
  source: 'Vasilakis and Fudos, "k+-buffer: Fragment Synchronized k-buffer"',
  departures: [
    `WebGPU has no pixel interlock, and spin locks are not portable. The geometry is drawn in ${PIECES} pieces; the fragments of each wait in a queue, and a compute pass runs the critical section for them in turn.`,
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
    const pieces = splitRun({ first: 0, count: triangleCount(frame.shot.scene) }, PIECES);
    return renderKNearest(frame, params, {
      extraBytes: 2 * NODE_BYTES,
      fill: (setup) =>
        queueFragments(frame, pieces, frame.budget - setup.resources.fragments.size, {
          ...setup,
          name: 'insert',
          shader: 'k_plus/insert',
          conditions: { CULLING: true, HEAP: params.store === 'heap' },
        }),
    });
  },
});
