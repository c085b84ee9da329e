import type { Frame } from '../frame/frame.ts';
import type { PassSetup } from '../frame/passes.ts';
import { defineMethod } from './method.ts';
import { zeroedBandBuffer } from './stages/band-buffers.ts';
import { FRAGMENT_BYTES } from './stages/bins.ts';
import {
  extend,
  kNearestParams,
  kNearestTraits,
  OCCUPANCY_DEPARTURES,
  passesSchema,
  renderKNearest,
  type SlotFiller,
} from './stages/k-nearest.ts';

const KEY_BYTES = 8;

/** Empties the slots, and draws into them. */
function store(frame: Frame, k: number, setup: PassSetup, pass = 0): Promise<void> {
  zeroedBandBuffer(frame, setup.band, 'fragments', FRAGMENT_BYTES * k);
  const shader = 'k_buffer/insert';
  return frame.draw({ ...setup, name: 'store', shader, shades: true, args: [pass] });
}

const inOnePass = (frame: Frame, k: number): SlotFiller => ({
  async fill(setup) {
    await store(frame, k, setup);
    await frame.compute({ ...setup, name: 'settle', shader: 'k_buffer/settle' });
  },
});

/** Blends each pass's layers before the next, so the slots stay k. */
function inPasses(frame: Frame, k: number, passes: number): SlotFiller {
  const { compositeBytes } = frame.shot.effect;
  return {
    extraBytes: compositeBytes + KEY_BYTES,
    async fill(slots) {
      const resources = {
        composites: zeroedBandBuffer(frame, slots.band, 'composites', compositeBytes),
        lastKeys: zeroedBandBuffer(frame, slots.band, 'last keys', KEY_BYTES),
      };
      const peeling = { conditions: { PEELING: true }, resources };
      const setup = extend(slots, peeling);
      for (let pass = 0, remaining = 1; remaining && pass < passes; pass++) {
        await store(frame, k, setup, pass);
        remaining = await frame.readWord((unfinished) => {
          const blend = extend(setup, { resources: { unfinished } });
          return frame.compute({ ...blend, name: 'blend', shader: 'k_buffer/peel' });
        });
      }
      return peeling;
    },
    resolve: (setup) => frame.compute({ ...setup, name: 'resolve', shader: 'k_buffer/finish' }),
  };
}

export const kBuffer = defineMethod({
  ...kNearestTraits,
  id: 'k-buffer',
  title: 'k-buffer',
  summary: 'The original: one pass, but on a GPU fragments race and leave speckles.',
  source:
    'Bavoil, Callahan, Lefohn, Comba and Silva, "Multi-Fragment Effects on the GPU Using the k-Buffer"',
  departures: [
    'WebGPU forbids reading a render target while it is drawn to, so the slots are unsynchronised storage, with the same hazards. Software drivers shade each pixel in order, and so never race.',
    'Triangles are not sorted first, and a fragment pushed out of the slots is dropped unless `tail` is `blend`.',
    'With `passes`, each peels the next k layers, after Liu, Wei and Xu, "Multi-Layer Depth Peeling via Fragment Sort". A layer lost in a race is not recovered, and the frame then says that it is not exact.',
    ...OCCUPANCY_DEPARTURES,
  ],
  params: { ...kNearestParams, passes: passesSchema },

  render(frame, params) {
    const { k, passes } = params;
    const filler = passes > 1 ? inPasses(frame, k, passes) : inOnePass(frame, k);
    return renderKNearest(frame, params, filler);
  },
});
