import { areaOf } from '../../frame/bands.ts';
import { TILE } from '../../frame/constants.ts';
import type { StripOutcome } from '../../frame/draw-image.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Rasteriser } from '../../frame/passes.ts';
import { LONGEST_LIST } from './constants.ts';
import { chainFor, cullableAtDepth, cullableShare, firstCullableShare } from './estimates.ts';
import { tilesOf } from './grid.ts';
import { firstBands, type History, historyOf } from './history.ts';
import { ListPasses } from './list-passes.ts';
import { readTiles } from './read-tiles.ts';
import {
  type Band,
  bytesOf,
  cutToFit,
  isHopeless,
  joinBands,
  needAfterOverflow,
  roomFor,
  roomOf,
} from './room.ts';
import { EVERYTHING, planSlices } from './slices.ts';
import { NO_CONTEST, type Strategy } from './strategy.ts';
import { addTallies, TALLY_BYTES, type Tallies, talliesOf } from './tallies.ts';

/** What a band needed is forgotten at this rate, so that a camera that comes back finds its room. */
const FADING = 0.9;

interface Attempt {
  /** The bands that were drawn, which are all of the frame unless it was given up. */
  done: (Band & { tallies: Tallies })[];
  /** How many bands were drawn, those that ran out of room included. */
  tries: number;
  /** If it was given up: the nodes a cell of its deepest band, which may be infinite. */
  depth?: number;
}

const nodesACell = ({ tiles, need }: Band) => need.nodes / (areaOf(tiles) * TILE * TILE);

/**
 * Draws all bands, reads the image and their tallies in one wait, and draws again those that ran out
 * of room. It gives up on lists that are too long to blend, or longer than `mayGoOn` likes.
 */
async function attempt(
  frame: Frame,
  passes: ListPasses,
  history: History,
  strategy: Strategy,
  pixels: Uint8Array,
  mayGoOn: (depth: number) => boolean,
): Promise<Attempt> {
  const { outfit, totalBudget } = frame;
  const culls = strategy === 'front-to-back';
  const kinds = { layers: outfit.layers.length > 0, opaque: outfit.opaque.length > 0 };
  const slices = culls ? planSlices(history.cullable ?? 0, kinds) : [EVERYTHING];
  const result: Attempt = { done: [], tries: 0 };

  for (let pending = history.bands[strategy] ?? firstBands(frame); pending.length > 0; ) {
    const room = roomFor(pending, totalBudget);
    const bands = pending.flatMap((band) => cutToFit(band, room));
    const all = frame.zeroed('tallies', TALLY_BYTES * bands.length);
    for (const [i, { tiles }] of bands.entries()) {
      const own = { buffer: all.buffer, offset: TALLY_BYTES * i, size: TALLY_BYTES };
      await passes.drawBand(tiles, room, slices, history.chain ?? 'medium', own);
    }
    const words = await readTiles(frame, all, pixels);
    result.tries += bands.length;
    pending = [];
    for (const [i, { tiles, need }] of bands.entries()) {
      const tallies = talliesOf(words, i);
      if (tallies.tooDeep) return { ...result, depth: Infinity };
      if (tallies.overflowed)
        pending.push({ tiles, need: needAfterOverflow(tallies, room, culls) });
      else
        result.done.push({
          tiles,
          tallies,
          need: roomOf((kind) =>
            Math.max(tallies[kind], FADING * Math.min(need[kind], 2 * tallies[kind])),
          ),
        });
    }
    const depth = pending.reduce((most, band) => Math.max(most, nodesACell(band)), 0);
    if (pending.some(isHopeless)) return { ...result, depth: Infinity };
    if (!mayGoOn(depth)) return { ...result, depth };
  }
  return result;
}

/**
 * Draws a strip with all its samples into `pixels`. Gives undefined if some list is too long to
 * blend, even with all culled that can be.
 */
export async function drawLists(
  frame: Frame,
  pixels: Uint8Array,
  asked: Strategy | 'fastest',
  rasteriser: Rasteriser,
): Promise<StripOutcome | undefined> {
  const history = historyOf(frame, rasteriser);
  history.cullable ??= firstCullableShare(frame);
  const passes = new ListPasses(frame, rasteriser);
  let strategy = asked === 'fastest' ? history.chooser.choose(history.cullable) : asked;
  const mayChange = asked === 'fastest' && strategy === 'one-pass';
  // Some of the nodes that are asked for stay unused.
  const mayBlend = (depth: number) => depth <= 4 * LONGEST_LIST;
  const isWorthGoingOn = (depth: number) =>
    mayBlend(depth) && !(mayChange && cullableAtDepth(frame, depth) > NO_CONTEST / 2);

  const start = frame.clock();
  let result = await attempt(frame, passes, history, strategy, pixels, isWorthGoingOn);
  let { tries } = result;
  if (result.depth !== undefined) {
    const cullable = cullableAtDepth(frame, Math.min(result.depth, 2 * LONGEST_LIST));
    const isWorthCulling = mayChange
      ? cullable > 0
      : strategy === 'front-to-back' && cullable > history.cullable;
    if (!isWorthCulling) return undefined;
    [strategy, history.cullable] = ['front-to-back', cullable];
    result = await attempt(frame, passes, history, strategy, pixels, mayBlend);
    tries += result.tries;
    if (result.depth !== undefined) return undefined;
  }

  const { done } = result;
  const total = done.map(({ tallies }) => tallies).reduce(addTallies);
  if (tries === done.length) history.chooser.record(strategy, frame.clock() - start);
  history.bands[strategy] = joinBands(
    done.map(({ tiles, need }) => ({ tiles, need })),
    frame.totalBudget,
  );
  // What marks keep out of the lists is not counted, so they leave the last full count standing.
  const uncounted = strategy === 'front-to-back' && passes.canMark ? history.cullable : 0;
  history.cullable = Math.max(cullableShare(frame, total), Math.min(uncounted, NO_CONTEST));
  history.chain = chainFor(total, frame.shot.sampleOffsets.length);

  const { layers, hidden, skipped, maxLayers, covered, culledTriangles } = total;
  const fragments = {
    generated: layers + hidden + skipped,
    stored: layers,
    culled: hidden + skipped,
    dropped: 0,
  };
  const cells = areaOf(tilesOf(frame)) * TILE * TILE;
  // A cell's head, the copy of that and its place among the leftovers; with culling, its limit too.
  const cellBytes = strategy === 'front-to-back' ? 16 : 12;
  const figures = {
    fragments,
    maxLayers,
    coveredPixels: covered,
    culledTriangles,
    bands: done.length,
    neededBytes: bytesOf(total) + cellBytes * cells + 4 * areaOf(frame.whole),
  };
  return { outcome: { reason: null, ...figures, strategy, rasteriser }, geometryPasses: tries };
}
