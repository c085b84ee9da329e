import { z } from 'zod';
import { areaOf, evenBands } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Outcome } from '../../frame/outcome.ts';
import type { PassSetup } from '../../frame/passes.ts';
import { survey, surveyedOutcome } from '../../frame/survey.ts';
import type { Slice } from '../../gpu/pool.ts';
import { accumulate } from './average.ts';
import { FRAGMENT_BYTES, resolveBins } from './bins.ts';
import {
  DEPTH_RANGE_DEPARTURE,
  DEPTH_RANGE_HELP,
  depthRangeSchema,
  findDepthRanges,
} from './depth-range.ts';
import { limitByOccupancy } from './occupancy.ts';

const oneTo64 = z.int().min(1).max(64);

export const kNearestParams = {
  k: oneTo64.default(8).describe('The layers kept at each pixel.'),
  culling: z
    .enum(['none', 'occupancy'])
    .default('none')
    .describe('Reject fragments beyond the k-th occupied depth interval before they are shaded.'),
  d: oneTo64.default(32).describe('With culling, a pixel has 32 × d depth intervals.'),
  depthRange: depthRangeSchema.default('exact').describe(`${DEPTH_RANGE_HELP} Only for culling.`),
  tail: z
    .enum(['drop', 'blend'])
    .default('drop')
    .describe('Whether the other layers are dropped, or averaged into one behind those kept.'),
};

type Params = z.output<z.ZodObject<typeof kNearestParams>>;

/** What all k-buffers say of themselves. */
export const kNearestTraits = {
  family: 'k-nearest',
  whyUnordered: ({ tail }: Params) =>
    tail === 'blend' ? 'with tail "blend" it averages its far layers' : undefined,
} as const;

export const OCCUPANCY_DEPARTURES = [
  'Occupancy culling (Vasilakis and Papaioannou, "Improving k-buffer methods via Occupancy Maps") is tested first thing in the shader, since WebGPU cannot force an early depth test.',
  DEPTH_RANGE_DEPARTURE,
];

/** A band with k slots for each pixel in `fragments`, and a culling test if one was asked for. */
export interface SlotsSetup extends PassSetup {
  resources: { fragments: Slice; cullLimits: Slice };
}

/** How a k-buffer gets fragments into its slots. */
export interface SlotFiller {
  /** The bytes that it needs for each pixel besides the slots. */
  extraBytes?: number;
  /** Whether the slots must start as zeros. */
  zeroed?: boolean;
  /**
   * Must tally the layers and those admitted. A pixel's first slots are in use: as many as were
   * admitted, unless it keeps `storedTally` too.
   */
  fill(setup: SlotsSetup): Promise<void>;
}

async function resolveSlots(frame: Frame, { k, tail }: Params, slots: SlotsSetup): Promise<void> {
  const slotsUsed = frame.frameBuffer(frame.has('storedTally') ? 'storedTally' : 'admittedTally');
  const resources = { ...slots.resources, slotsUsed };
  const setup = { ...slots, conditions: { FIXED_BINS: true }, resources };
  if (tail === 'drop') return resolveBins(frame, k, setup);

  const target = frame.sumTarget('tail', 'rgba');
  await accumulate(frame, { ...setup, name: 'tail', shader: 'k_nearest/tail' }, [target]);
  await resolveBins(frame, k, {
    ...setup,
    conditions: { ...setup.conditions, TAIL: true },
    resources: { ...resources, tail: target },
  });
}

/** What every k-buffer does around filling its slots: bands, culling, the tail and the resolve. */
export async function renderKNearest(
  frame: Frame,
  params: Params,
  { extraBytes = 0, zeroed, fill }: SlotFiller,
): Promise<Outcome> {
  const { k, d, depthRange } = params;
  const culls = params.culling === 'occupancy';
  const pixelBytes = Math.max(FRAGMENT_BYTES * k, culls ? 4 * d : 0) + extraBytes;
  const bands = evenBands(frame.whole, frame.budget / pixelBytes);
  if (culls) await findDepthRanges(frame, depthRange);

  for (const band of bands) {
    const cullLimits = frame.zeroed('cull limits', 4 * areaOf(band));
    if (culls) await limitByOccupancy(frame, band, params, cullLimits);
    const bytes = FRAGMENT_BYTES * k * areaOf(band);
    const fragments = zeroed ? frame.zeroed('fragments', bytes) : frame.buffer('fragments', bytes);
    const resources = { fragments, cullLimits };
    const setup = { band, resources, conditions: { CULLING: culls }, constants: { SLOTS: k } };
    await fill(setup);
    await resolveSlots(frame, params, setup);
  }

  const counted = await survey(frame, { slots: k });
  const advice =
    counted.maxLayers > k
      ? `k is ${k}, and the deepest pixel has ${counted.maxLayers}`
      : 'fragments raced for the same slot';
  return surveyedOutcome(counted, bands.length, advice);
}
