import { z } from 'zod';
import { inTiles } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Outcome } from '../../frame/outcome.ts';
import { RASTERISERS } from '../../frame/passes.ts';
import { countLayers, survey, surveyedOutcome } from '../../frame/survey.ts';
import { defineMethod } from '../method.ts';
import { placeByCounters } from '../s-buffer.ts';
import { renderWithBins } from '../stages/bins.ts';
import { cullableShare, layersUntilCulled, layerTriangles } from './cullable.ts';
import { type History, historyOf } from './history.ts';
import { chooseRasteriser } from './rasteriser.ts';
import { SlotDrawer } from './slot-drawer.ts';
import { STRATEGIES } from './strategy.ts';
import type { TileDepths } from './tile-depths.ts';

/** A frame of fewer fragments and triangles than this costs less than the passes that cull. */
const LEAST_WORK = 100_000;

function remember(history: History, frame: Frame, tiles: TileDepths, outcome: Outcome): void {
  history.tiles = tiles;
  history.culled = outcome.strategy === 'front-to-back';
  const work = (outcome.fragments.generated ?? 0) + layerTriangles(frame);
  const isLight = work < LEAST_WORK && !outcome.culledTriangles;
  history.cullable = isLight ? 0 : cullableShare(frame, tiles, outcome);
}

/** With no frame before it to go by, a frame counts its fragments first. */
async function countTiles(history: History, frame: Frame): Promise<TileDepths> {
  await countLayers(frame);
  const counted = await survey(frame);
  frame.resetTallies(frame.whole);
  const tiles = { ...inTiles(frame.whole), depths: counted.tileDepths };
  remember(history, frame, tiles, surveyedOutcome(counted, 1));
  return tiles;
}

export const auto = defineMethod({
  id: 'auto',
  title: 'Automatic',
  family: 'always-exact',
  summary:
    'The fastest method that is exact at any depth. Take this unless you are comparing methods.',
  source: 'Our own, from ideas of the S-buffer, occupancy maps and masked depth culling',
  departures: [
    'One geometry pass stores the fragments, in room sized from the frame before; what does not fit spills into linked lists.',
    'Where that is faster, a compute shader rasterises. It does not clip or sample textures, so a render pass draws frames whose layers are textured, huge on the screen, or near enough to be clipped.',
    'Where much is hidden, it draws clusters from front to back, and skips those behind opaque surfaces or saturated pixels.',
    'The S-buffer takes over for effects, for the views `layers` and `culled`, and for pixels that store more than 640 layers.',
  ],
  params: {
    strategy: z
      .enum(['fastest', ...STRATEGIES])
      .default('fastest')
      .describe('How to draw. The image is the same; `fastest` chooses for you.'),
    rasteriser: z
      .enum(['fastest', ...RASTERISERS])
      .default('fastest')
      .describe('What makes the fragments. `compute` gives way where it cannot draw the frame.'),
  },

  async render(frame, params) {
    const { effect, request } = frame.shot;
    if (effect.id !== 'transparency' || request.view === 'layers' || request.view === 'culled') {
      const outcome = await renderWithBins(frame, placeByCounters(frame));
      return { ...outcome, strategy: 's-buffer', rasteriser: frame.rasteriser };
    }
    const rasteriser = await chooseRasteriser(frame, params.rasteriser);
    frame.rasteriser = rasteriser;
    const history = historyOf(frame);
    let expected = history.tiles ?? (await countTiles(history, frame));
    const strategy =
      params.strategy === 'fastest' ? history.chooser.choose(history.cullable) : params.strategy;
    if (strategy === 'front-to-back' && !history.culled) {
      const most = Math.ceil(2 * layersUntilCulled(frame));
      expected = { ...expected, depths: expected.depths.map((depth) => Math.min(depth, most)) };
    }

    const [start, compileMs] = [performance.now(), frame.compileMs];
    const drawer = new SlotDrawer(frame, strategy, history.cullable);
    const outcome = { ...(await drawer.draw(frame.whole, expected)), strategy, rasteriser };
    if (frame.compileMs === compileMs) history.chooser.record(strategy, performance.now() - start);
    remember(history, frame, drawer.measured, outcome);
    return outcome;
  },
});
