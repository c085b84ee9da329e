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

/** What a stencil of 8 bits can tell apart. */
const TURNS = 255;

/** Fills one slot, and gives a non-zero word if some pixel has fragments for the next. */
function routeSlot(frame: Frame, setup: SlotsSetup, slot: number): Promise<number> {
  const turn = slot % TURNS;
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
      conditions: { ...setup.conditions, RESUMES: slot >= TURNS },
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
    `With \`passes\`, the layers of all are kept and sorted together. After ${TURNS} the stencil starts again, and the shader skips those that are kept.`,
    ...OCCUPANCY_DEPARTURES,
  ],
  params: { ...kNearestParams, passes: passesSchema },

  render(frame, params) {
    const slots = params.k * params.passes;
    return renderKNearest(frame, params, {
      slots,
      async fill(setup) {
        let slot = 0;
        while (slot < slots && (await routeSlot(frame, setup, slot))) slot++;
      },
    });
  },
});
