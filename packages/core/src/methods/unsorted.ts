import { finish } from '../frame/finish.ts';
import { unmeasured } from '../frame/outcome.ts';
import { BLEND_OVER, ZERO } from '../frame/passes.ts';
import { defineMethod } from './method.ts';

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
    const blended = frame.target('blended', 'rgba16float');
    const { opaque, layers, removed } = frame.outfit;
    await frame.draw({
      name: 'blend',
      shader: 'unsorted/blend',
      shades: true,
      // With nothing opaque to be tested against, a fragment needs no depth. Only whole meshes of
      // triangles have index buffers.
      indexed: opaque.length === 0 && !removed && !layers.some(({ strokes }) => strokes),
      colors: [{ target: blended, clear: ZERO, blend: BLEND_OVER }],
    });
    await finish(frame, blended);
    return unmeasured('layers were blended in scene order, not by depth');
  },
});
