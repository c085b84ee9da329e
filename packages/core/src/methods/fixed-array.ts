import { z } from 'zod';
import { evenBands } from '../frame/bands.ts';
import { survey, surveyedOutcome } from '../frame/survey.ts';
import { defineMethod } from './method.ts';
import { bandBuffer } from './stages/band-buffers.ts';
import { BINS_DEPARTURES, FRAGMENT_BYTES, resolveBins } from './stages/bins.ts';

export const fixedArray = defineMethod({
  id: 'fixed-array',
  title: 'Fixed arrays',
  family: 'exact-with-room',
  summary: 'One geometry pass and much memory. A full pixel drops what comes last, near or far.',
  source:
    'Liu, Huang, Liu and Wu, "FreePipe: A Programmable Parallel Rendering Architecture for Efficient Multi-Fragment Effects"',
  departures: ["It uses the GPU's own rasteriser, not one in software.", ...BINS_DEPARTURES],
  params: {
    slots: z.int().min(1).max(1024).default(32).describe('The layers that a pixel has room for.'),
  },

  async render(frame, { slots }) {
    const pixelBytes = FRAGMENT_BYTES * slots;
    const bands = evenBands(frame.whole, frame.budget / pixelBytes);
    for (const band of bands) {
      const fragments = bandBuffer(frame, band, 'fragments', pixelBytes);
      const setup = {
        band,
        conditions: { FIXED_BINS: true },
        constants: { SLOTS: slots },
        resources: { fragments, slotsUsed: frame.frameBuffer('layerTally') },
      };
      await frame.draw({ ...setup, name: 'store', shader: 'fixed_array/store', shades: true });
      await resolveBins(frame, slots, setup);
    }
    const counted = await survey(frame, { slots });
    const advice = `slots is ${slots}, and the deepest pixel has ${counted.maxLayers}`;
    return surveyedOutcome(counted, bands.length, advice);
  },
});
