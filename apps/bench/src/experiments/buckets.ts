import { EPR_OF_ALL, ERROR, MEMORY, METHOD, PASSES, parameter, TIME } from './columns.ts';
import type { Experiment, Trial } from './experiment.ts';

/** The slides' BDP, BDP2 and ADP, which is tried with pairs too. */
function bucketMethods(depthRange: string): Trial[] {
  return [
    { method: { id: 'bucket', passes: 1, depthRange } },
    { method: { id: 'bucket', passes: 2, depthRange } },
    { method: { id: 'adaptive-bucket', depthRange } },
    { method: { id: 'adaptive-bucket', depthRange, pairs: true } },
  ];
}

const peeling: Trial[] = ['depth-peeling', 'dual-depth-peeling'].map((id) => ({ method: { id } }));

const SETTINGS = [METHOD, parameter('passes'), parameter('pairs')];
const COLUMNS = [...SETTINGS, PASSES, ...TIME, ...MEMORY, ...ERROR, EPR_OF_ALL];

/** After Liu, Huang, Liu and Wu, "Bucket Depth Peeling". */
export const buckets: Experiment = {
  id: 'buckets',
  summary: 'bucket peeling beside depth peeling',
  // The shells are about as deep as the slides' dragon. The hairball has more layers than buckets.
  scenes: ['shells', 'hairball'],
  tables: [
    {
      title: 'Buckets over the bounding box, against depth-peeling',
      groups: [[...peeling, ...bucketMethods('box')]],
      columns: COLUMNS,
    },
    {
      title: "Buckets over each pixel's exact depth range, against one pass of bucket",
      groups: [bucketMethods('exact')],
      columns: COLUMNS,
    },
  ],
};
