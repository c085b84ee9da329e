import { defineMethod } from './method.ts';
import {
  kNearestParams,
  kNearestTraits,
  OCCUPANCY_DEPARTURES,
  renderKNearest,
} from './stages/k-nearest.ts';
import { NODE_BYTES } from './stages/lists.ts';
import { FragmentQueue } from './stages/queue.ts';

export const listKBuffer = defineMethod({
  ...kNearestTraits,
  id: 'list-k-buffer',
  title: 'k nearest from linked lists',
  summary: 'Exactly the k nearest, chosen from lists of all fragments. Culling saves it memory.',
  source:
    'Yu, Yang, Hensley, Harada and Yu, "A Framework for Rendering Complex Scattering Effects on Hair"',
  departures: [
    'On overflow the lists grow and the geometry is drawn again, in several pieces if they would exceed the fragment budget.',
    ...OCCUPANCY_DEPARTURES,
  ],
  params: kNearestParams,

  render(frame, params) {
    const queue = new FragmentQueue(frame);
    return renderKNearest(frame, params, {
      extraBytes: NODE_BYTES * params.k,
      fill(setup) {
        const select = { ...setup, name: 'select', shader: 'list_k_buffer/select' };
        return queue.feed(select, frame.budget - setup.resources.fragments.size);
      },
    });
  },
});
