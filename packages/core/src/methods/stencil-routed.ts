import type { Frame } from '../frame/frame.ts';
import { ZERO } from '../frame/passes.ts';
import { defineMethod } from './method.ts';
import {
  kNearestParams,
  kNearestTraits,
  OCCUPANCY_DEPARTURES,
  renderKNearest,
  type SlotsSetup,
} from './stages/k-nearest.ts';

/** Fills one slot, and gives a non-zero word if some pixel has fragments for the next. */
function routeSlot(frame: Frame, setup: SlotsSetup, slot: number): Promise<number> {
  const routed = frame.target('routed', 'rgba32uint');
  return frame.readWord(async (unfinished) => {
    const pass = { ...setup, args: [slot], resources: { ...setup.resources, routed, unfinished } };
    await frame.draw({
      ...pass,
      name: 'store',
      shader: 'stencil_routed/route',
      shades: true,
      colors: [{ target: routed, clear: ZERO }],
      stencil: { target: frame.target('turns', 'stencil8'), reference: slot },
    });
    await frame.compute({ ...pass, name: 'collect', shader: 'stencil_routed/collect' });
  });
}

export const stencilRouted = defineMethod({
  ...kNearestTraits,
  id: 'stencil-routed',
  title: 'Stencil-routed k-buffer',
  summary: 'No races, but it keeps the first k fragments to arrive. Culling brings those nearer.',
  source: 'Myers and Bavoil, "Stencil Routed A-Buffer"',
  departures: [
    'The paper routes to the samples of one multisampled pixel, with multisample coverage turned off. WebGPU cannot turn it off and has only four samples, so each slot takes a geometry pass of its own with the stencil test.',
    ...OCCUPANCY_DEPARTURES,
  ],
  params: kNearestParams,

  render: (frame, params) =>
    renderKNearest(frame, params, {
      async fill(setup) {
        let slot = 0;
        while (slot < params.k && (await routeSlot(frame, setup, slot))) slot++;
      },
    }),
});
