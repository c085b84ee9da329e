import { z } from 'zod';
import type { Frame } from '../frame/frame.ts';
import { defineMethod } from './method.ts';
import { BINS_DEPARTURES, type PlaceBins, renderWithBins } from './stages/bins.ts';

/** The number of counters at which the paper found its best speed. */
const BEST_COUNTERS = 30;

/** The S-buffer's way to place bins. */
export function placeByCounters(
  frame: Frame,
  { counters: S = BEST_COUNTERS, inverse = true } = {},
): PlaceBins {
  const forward = inverse ? Math.min(S, Math.floor(S / 2) + 1) : S;
  const constants = { COUNTERS: S, FORWARD_COUNTERS: forward };
  return async (band, bins) => {
    const counters = frame.zeroed('counters', 4 * S);
    const pass = { name: 'offsets', constants, band, resources: { bins, counters } };
    await frame.compute({ ...pass, shader: 's_buffer/address' });
    await frame.compute({ ...pass, shader: 's_buffer/prefix', workgroups: 1 });
    await frame.compute({ ...pass, shader: 's_buffer/offsets', args: [band.fragments] });
  };
}

export const sBuffer = defineMethod({
  id: 's-buffer',
  title: 'S-buffer',
  family: 'always-exact',
  summary: 'Exact at any depth, in exactly the memory that the fragments need.',
  source: 'Vasilakis and Fudos, "S-buffer: Sparsity-aware Multi-fragment Rendering"',
  departures: [
    'The total comes from summing the count buffer, since occlusion queries in WebGPU need not count.',
    'Offsets are worked out once for each pixel, in compute passes, rather than for each fragment.',
    ...BINS_DEPARTURES,
  ],
  params: {
    counters: z
      .int()
      .min(1)
      .max(1024)
      .default(BEST_COUNTERS)
      .describe('The number of shared counters, S, that pixels are hashed over.'),
    inverse: z
      .boolean()
      .default(true)
      .describe('Lay out half of the groups from the end, which halves the prefix sum.'),
  },

  render: (frame, params) => renderWithBins(frame, placeByCounters(frame, params)),
});
