import { defineMethod } from './method.ts';
import { CASCADE_BYTES, CASCADE_DEPARTURE, cascade } from './stages/cascade.ts';
import {
  kNearestParams,
  kNearestTraits,
  OCCUPANCY_DEPARTURES,
  renderKNearest,
} from './stages/k-nearest.ts';

export const multiDepthTest = defineMethod({
  ...kNearestTraits,
  id: 'multi-depth-test',
  title: 'Multi-depth test',
  summary: 'Exactly the k nearest in fixed memory, from atomics alone, in two or three passes.',
  source: 'Maule, Comba, Torchelsen and Bastos, "Hybrid Transparency"',
  departures: [CASCADE_DEPARTURE, ...OCCUPANCY_DEPARTURES],
  params: kNearestParams,

  render: (frame, params) =>
    renderKNearest(frame, params, {
      extraBytes: CASCADE_BYTES * params.k,
      fill: (setup) => cascade(frame, setup, params.k),
    }),
});
