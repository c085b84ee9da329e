import { unmeasured } from '../frame/outcome.ts';
import { defineMethod } from './method.ts';
import { blendAsDrawn } from './stages/blending.ts';

export const unsorted = defineMethod({
  id: 'unsorted',
  title: 'Unsorted blending',
  family: 'baselines',
  summary: 'The speed baseline. Blends in file order, so far surfaces can cover near ones.',
  source: 'Porter and Duff, "Compositing Digital Images"',
  departures: ['Layers are blended in half floats, in scene order rather than depth order.'],
  params: {},
  whyUnordered: () => 'it blends fragments as they come',

  async render(frame) {
    await blendAsDrawn(frame);
    return unmeasured('layers were blended in scene order, not by depth');
  },
});
