import { ERROR, MEMORY, METHOD, TIME } from './columns.ts';
import type { Experiment } from './experiment.ts';

const WITHOUT_LAYERS = [
  'unsorted',
  'sorted-objects',
  'sorted-triangles',
  'weighted-blended',
  'moments',
];
const WITH_LAYERS = ['k-plus', 'mlab', 'hybrid', 'adaptive-transparency'];

const methods = [
  ...['auto', ...WITHOUT_LAYERS].map((id) => ({ id })),
  ...WITH_LAYERS.map((id) => ({ id, k: 4 })),
];

export const approximations: Experiment = {
  id: 'approximations',
  summary: 'what engines ship, and the methods that merge far layers',
  scenes: ['hairball'],
  tables: [
    {
      title: 'Approximate methods, at k = 4 where they have one, against auto',
      groups: [methods.map((method) => ({ method }))],
      columns: [METHOD, ...TIME, ...MEMORY, ...ERROR],
    },
  ],
};
