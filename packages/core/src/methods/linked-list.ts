import { areaOf, type CountedBand, type Rect } from '../frame/bands.ts';
import type { Frame } from '../frame/frame.ts';
import { survey, surveyedOutcome } from '../frame/survey.ts';
import { defineMethod } from './method.ts';
import { zeroedBandBuffer } from './stages/band-buffers.ts';
import {
  BIN_BYTES,
  BINS_DEPARTURES,
  FRAGMENT_BYTES,
  planBands,
  resolveDeepBins,
  SHALLOW,
} from './stages/bins.ts';
import {
  declareNodes,
  drawLists,
  emptyLists,
  type Lists,
  NODE_BYTES,
  SPARE_NODES,
} from './stages/lists.ts';

const HINT = 'linked-list nodes for each pixel';
const FIRST_GUESS = 2;

function fragmentsInDeepLists(frame: Frame, counts: Uint32Array, band: Rect): number {
  let total = 0;
  for (let y = band.y; y < band.y + band.height; y++) {
    const first = y * frame.whole.width + band.x;
    for (let i = first; i < first + band.width; i++) if (counts[i] > SHALLOW) total += counts[i];
  }
  return total;
}

async function resolveLists(frame: Frame, band: CountedBand, lists: Lists): Promise<void> {
  const inPlace = { ...lists.resources, fragments: lists.resources.nodes };
  await frame.compute({ name: 'resolve', shader: 'linked_list/resolve', band, resources: inPlace });
  if (band.maxLayers <= SHALLOW) return;

  const counts = await frame.readTally('layerTally');
  const deep = fragmentsInDeepLists(frame, counts, band);
  frame.needs.declare(
    'fragments',
    FRAGMENT_BYTES * fragmentsInDeepLists(frame, counts, frame.whole),
  );
  const resources = {
    ...lists.resources,
    fragments: frame.buffer('fragments', FRAGMENT_BYTES * deep),
    bins: zeroedBandBuffer(frame, band, 'bins', BIN_BYTES),
    counter: frame.zeroed('counters', 4),
  };
  await emptyLists(frame, { name: 'resolve deep', shader: 'linked_list/gather', band, resources });
  await resolveDeepBins(frame, band.maxLayers, { band, resources });
}

export const linkedList = defineMethod({
  id: 'linked-list',
  title: 'Linked lists',
  family: 'always-exact',
  summary: 'One geometry pass while its guess at the storage holds, and another when it does not.',
  source:
    'Yang, Hensley, Grün and Thibieroz, "Real-Time Concurrent Linked List Construction on the GPU"',
  departures: [
    "Storage is sized from the scene's last frame. On overflow it grows and the frame is drawn again.",
    'Lists of more than 64 layers are copied out before they are sorted, which takes memory beyond the budget.',
    ...BINS_DEPARTURES,
  ],
  params: {},

  async render(frame) {
    const { whole, hints } = frame;
    const mostNodes = Math.floor(frame.budget / NODE_BYTES);
    const guess = Math.ceil((hints.get(HINT) ?? FIRST_GUESS) * areaOf(whole));
    const nodes = Math.min(guess, mostNodes);
    const first = await drawLists(frame, { band: whole, nodes, firstTry: true });
    const counted = await survey(frame);
    declareNodes(frame, counted.layers);
    hints.set(HINT, (SPARE_NODES * counted.layers) / areaOf(whole));

    const bands = await planBands(frame, counted, mostNodes);
    let complete = true;
    for (const band of bands) {
      const again = { band, nodes: band.fragments, firstTry: false };
      const lists = first.complete ? first : await drawLists(frame, again);
      complete &&= lists.complete;
      await resolveLists(frame, band, lists);
    }
    const reason = complete ? null : "the driver's passes over the same geometry disagreed";
    return { ...surveyedOutcome(counted, bands.length), reason };
  },
});
