import { type CountedBand, countedBands } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Outcome } from '../../frame/outcome.ts';
import type { PassSetup } from '../../frame/passes.ts';
import { countLayers, type Survey, survey, surveyedOutcome } from '../../frame/survey.ts';
import type { Slice } from '../../gpu/pool.ts';
import { bandBuffer } from './band-buffers.ts';

/** The sizes of `Fragment` in common/fragment.wesl and of `Bin` in bins/bin.wesl. */
export const FRAGMENT_BYTES = 16;
export const BIN_BYTES = 8;

/** The deepest bin that is sorted by insertion, as in common/sort.wesl. */
export const SHALLOW = 64;

/** A sift takes at most 27 turns of a loop, so this many stay well within llvmpipe's 65,535. */
const ROUND = 1024;

/** How every A-buffer here departs from its paper. */
export const BINS_DEPARTURES = [
  'A fragment takes 16 bytes: it has a full-precision alpha, and its triangle to break ties.',
  `Pixels with more than ${SHALLOW} layers are heap-sorted rather than insertion-sorted.`,
  'A frame over the fragment budget is stored and resolved in bands.',
];

/** Sorts and blends the bins that are too deep for bins/resolve.wesl. */
export async function resolveDeepBins(frame: Frame, maxLayers: number, setup: PassSetup) {
  if (maxLayers <= SHALLOW) return;
  const constants = { ...setup.constants, ROUND };
  const phases = { 'bins/heapify': Math.floor(maxLayers / 2), 'bins/drain': maxLayers };
  for (const [shader, steps] of Object.entries(phases)) {
    for (let round = 0; round * ROUND < steps; round++) {
      await frame.compute({ ...setup, name: 'resolve deep', shader, constants, args: [round] });
    }
  }
}

/** Sorts and blends all bins of a band, none of which holds more than `maxLayers`. */
export async function resolveBins(frame: Frame, maxLayers: number, setup: PassSetup) {
  await frame.compute({ ...setup, name: 'resolve', shader: 'bins/resolve' });
  await resolveDeepBins(frame, maxLayers, setup);
}

/** Cuts a frame whose layers are tallied into bands of at most `capacity` fragments. */
export async function planBands(
  frame: Frame,
  { layers, maxLayers }: Survey,
  capacity: number,
): Promise<CountedBand[]> {
  if (layers <= capacity) return [{ ...frame.whole, fragments: layers, maxLayers }];
  return countedBands(await frame.readTally('layerTally'), frame.whole.width, capacity);
}

/** Makes each pixel's bin empty, at a place of its own with room for its tallied layers. */
export type PlaceBins = (band: CountedBand, bins: Slice) => Promise<void>;

/**
 * The A-buffer with exactly sized, contiguous bins: count, place the bins, store, sort and blend.
 * Its variants differ only in how they place the bins.
 */
export async function renderWithBins(frame: Frame, placeBins: PlaceBins): Promise<Outcome> {
  await countLayers(frame);
  const counted = await survey(frame);
  const bands = await planBands(frame, counted, Math.floor(frame.budget / FRAGMENT_BYTES));
  frame.needs.declare('fragments', FRAGMENT_BYTES * counted.layers);
  const misfits = frame.zeroed('misfits', 4);

  for (const band of bands) {
    const bins = bandBuffer(frame, band, 'bins', BIN_BYTES);
    const fragments = frame.buffer('fragments', band.fragments * FRAGMENT_BYTES);
    const resources = { bins, fragments, misfits };
    await placeBins(band, bins);
    await frame.draw({ name: 'store', shader: 'bins/store', shades: true, band, resources });
    await resolveBins(frame, band.maxLayers, { band, resources, conditions: { COUNTED: true } });
  }

  const [wrong] = await frame.read(misfits);
  const reason = `the driver's count and store passes disagreed at ${wrong} pixels`;
  return { ...surveyedOutcome(counted, bands.length), reason: wrong > 0 ? reason : null };
}
