import type { Frame } from '../frame/frame.ts';
import { ZERO } from '../frame/passes.ts';
import { defineMethod } from './method.ts';
import {
  kNearestParams,
  kNearestTraits,
  OCCUPANCY_DEPARTURES,
  passesSchema,
  renderKNearest,
  type SlotsSetup,
} from './stages/k-nearest.ts';

/** Fills one slot, and gives a non-zero word if some pixel has fragments for the next. */
function routeSlot(frame: Frame, setup: SlotsSetup, slot: number, k: number): Promise<number> {
  const turn = slot % k;
  const routed = frame.target('routed', 'rgba32uint');
  return frame.readWord(async (unfinished) => {
    const pass = {
      ...setup,
      args: [slot, slot - turn],
      resources: { ...setup.resources, routed, unfinished },
    };
    await frame.draw({
      ...pass,
      name: 'store',
      shader: 'stencil_routed/route',
      conditions: { ...setup.conditions, RESUMES: slot >= k },
      shades: true,
      colors: [{ target: routed, clear: ZERO }],
      stencil: { target: frame.target('turns', 'stencil8'), reference: turn },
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
    'A further pass skips the triangles that earlier ones have taken, rather than starting from a higher stencil value, so the 8 bits of the stencil set no limit. The layers of all passes are kept, and sorted together.',
    ...OCCUPANCY_DEPARTURES,
  ],
  params: { ...kNearestParams, passes: passesSchema },

  render(frame, params) {
    const slots = params.k * params.passes;
    return renderKNearest(frame, params, {
      slots,
      async fill(setup) {
        let slot = 0;
        while (slot < slots && (await routeSlot(frame, setup, slot, params.k))) slot++;
      },
    });
  },
});
