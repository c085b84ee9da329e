import { z } from 'zod';
import type { Frame } from '../../frame/frame.ts';
import { RASTERISERS } from '../../frame/passes.ts';
import { defineMethod } from '../method.ts';
import { placeByCounters } from '../s-buffer.ts';
import { renderWithBins } from '../stages/bins.ts';
import { LONGEST_LIST, MOST_SHOWN } from './constants.ts';
import { drawLists } from './draw-lists.ts';
import { STRATEGIES } from './strategy.ts';

/** The lists keep no count for each pixel, and blend in no way but one. */
function suitsLists({ shot }: Frame): boolean {
  const { view } = shot.request;
  return shot.effect.id === 'transparency' && view !== 'layers' && view !== 'culled';
}

export const auto = defineMethod({
  id: 'auto',
  title: 'Automatic',
  family: 'always-exact',
  summary:
    'The fastest method that is exact at any depth. Take this unless you are comparing methods.',
  source: 'Our own, from ideas of the S-buffer, occupancy maps and masked depth culling',
  departures: [
    'One geometry pass lists the triangles that cover each cell of four samples, opaque ones too. Depths and colours are worked out afterwards, and only layers that show are shaded.',
    'The GPU culls clusters and picks triangles itself. Where that is faster, a compute shader rasterises.',
    'Where much is hidden, it draws from front to back, and skips what lies behind opaque surfaces or saturated pixels.',
    `The S-buffer takes over for effects, for the views \`layers\` and \`culled\`, and where a cell lists more than ${LONGEST_LIST} triangles or a pixel shows more than ${MOST_SHOWN}.`,
  ],
  params: {
    strategy: z
      .enum(['fastest', ...STRATEGIES])
      .default('fastest')
      .describe('How to draw. The image is the same; `fastest` chooses for you.'),
    rasteriser: z
      .enum(['fastest', ...RASTERISERS])
      .default('fastest')
      .describe('What makes the fragments.'),
  },

  async renderStrip(frame, pixels, { strategy, rasteriser }) {
    if (!suitsLists(frame)) return undefined;
    // The rasterisers round differently, so this rests on the device alone, never on earlier frames.
    const chosen = rasteriser === 'fastest' ? await frame.fasterRasteriser() : rasteriser;
    return drawLists(frame, pixels, strategy, chosen);
  },

  async render(frame) {
    const outcome = await renderWithBins(frame, placeByCounters(frame));
    return { ...outcome, strategy: 's-buffer', rasteriser: 'render-pass' };
  },
});
