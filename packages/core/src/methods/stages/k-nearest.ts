import { z } from 'zod';
import { evenBands } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Outcome } from '../../frame/outcome.ts';
import type { PassSetup } from '../../frame/passes.ts';
import { survey, surveyedOutcome } from '../../frame/survey.ts';
import type { Slice } from '../../gpu/pool.ts';
import { accumulate } from './average.ts';
import { bandBuffer, zeroedBandBuffer } from './band-buffers.ts';
import { FRAGMENT_BYTES, resolveBins } from './bins.ts';
import {
  DEPTH_RANGE_DEPARTURE,
  DEPTH_RANGE_HELP,
  depthRangeSchema,
  findDepthRanges,
} from './depth-range.ts';
import { cullByOccupancy } from './occupancy.ts';

const oneTo64 = z.int().min(1).max(64);

export const kSchema = (meaning: string) => oneTo64.default(8).describe(meaning);

export const passesSchema = oneTo64
  .default(1)
  .describe('Each pass after the first takes k more layers, for as long as any are left.');

export const kNearestParams = {
  k: kSchema('The layers kept at each pixel.'),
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

/** For a method that has k alone. */
export const withoutCulling = (k: number): Params => z.object(kNearestParams).parse({ k });

/** What all k-buffers say of themselves. */
export const kNearestTraits = {
  family: 'k-nearest',
  whyUnordered: ({ tail }: Params) =>
    tail === 'blend' ? 'with tail "blend" it averages its far layers' : undefined,
} as const;

export const OCCUPANCY_DEPARTURES = [
  'Occupancy culling (Vasilakis and Papaioannou, "Improving k-buffer methods via Occupancy Maps") cannot use an early depth test, which WebGPU does not let a shader force. Instead a compute pass rejects each triangle that lies wholly beyond the culling depths, before it is rasterised, and the fragments of the rest are tested first thing in the shader.',
  DEPTH_RANGE_DEPARTURE,
];

/** A band with slots for each pixel in `fragments`, and a culling test if one was asked for. */
export interface SlotsSetup extends PassSetup {
  resources: Record<string, Slice> & { fragments: Slice };
}

/** What a method's resolve must be given beside its setup. */
export type Additions = Pick<PassSetup, 'conditions' | 'resources'>;

/** How a k-buffer gets fragments into its slots. */
export interface SlotFiller {
  /** A pixel's slots, if they are not k. */
  slots?: number;
  /** The bytes that it needs for each pixel besides the slots. */
  extraBytes?: number;
  /** Whether it sets `cullLimits` itself. */
  culls?: boolean;
  /**
   * Must tally the layers, unless TALLIED holds, and those admitted. A pixel's first slots are in use: as many as were
   * admitted, unless it keeps `storedTally` too.
   */
  fill(setup: SlotsSetup): Promise<Additions> | Promise<void>;
  /** In place of sorting and blending the slots. */
  resolve?(setup: PassSetup): Promise<void>;
}

export const extend = (setup: PassSetup, more: Additions): PassSetup => ({
  ...setup,
  conditions: { ...setup.conditions, ...more.conditions },
  resources: { ...setup.resources, ...more.resources },
});

/** The setup of passes that read filled slots as bins. */
export function asBins(frame: Frame, setup: PassSetup): PassSetup {
  const slotsUsed = frame.frameBuffer(frame.has('storedTally') ? 'storedTally' : 'admittedTally');
  return extend(setup, { conditions: { FIXED_BINS: true }, resources: { slotsUsed } });
}

async function sumTail(frame: Frame, setup: PassSetup): Promise<Additions> {
  const tail = frame.sumTarget('tail', 'rgba');
  await accumulate(frame, { ...setup, name: 'tail', shader: 'k_nearest/tail' }, [tail]);
  return { conditions: { TAIL: true }, resources: { tail } };
}

/** Sums the tallies of a method that has room for k layers in each of its passes. */
export async function kOutcome(frame: Frame, bands: number, k: number, passes = 1) {
  const counted = await survey(frame, { slots: k * passes });
  const room = passes > 1 ? `k is ${k} in each of ${passes} passes` : `k is ${k}`;
  const advice =
    counted.maxLayers > k * passes
      ? `${room}, and the deepest pixel has ${counted.maxLayers}`
      : 'fragments raced for the same slot';
  return surveyedOutcome(counted, bands, advice);
}

/** What every k-buffer does around filling its slots: bands, culling, the tail and the resolve. */
export async function renderKNearest(
  frame: Frame,
  { k, d, depthRange, culling, tail, passes = 1 }: Params & { passes?: number },
  { slots = k, extraBytes = 0, culls, fill, resolve }: SlotFiller,
): Promise<Outcome> {
  const byOccupancy = culling === 'occupancy';
  const CULLING = byOccupancy || Boolean(culls);
  const pixelBytes = Math.max(FRAGMENT_BYTES * slots, byOccupancy ? 4 * d : 0) + extraBytes;
  const bands = evenBands(frame.whole, frame.budget / pixelBytes);
  if (byOccupancy) await findDepthRanges(frame, depthRange);

  for (const band of bands) {
    if (CULLING) frame.share('cullLimits', zeroedBandBuffer(frame, band, 'cull limits', 4));
    const list = byOccupancy ? await cullByOccupancy(frame, band, k * passes, d) : undefined;
    const resources = { fragments: bandBuffer(frame, band, 'fragments', FRAGMENT_BYTES * slots) };
    const setup = {
      band,
      resources,
      conditions: { CULLING, TALLIED: byOccupancy },
      constants: { SLOTS: slots },
    };
    const additions = await fill({ ...setup, list });
    let filled = asBins(frame, extend(setup, additions ?? {}));
    if (tail === 'blend') filled = extend(filled, await sumTail(frame, filled));
    await (resolve ? resolve(filled) : resolveBins(frame, slots, filled));
  }
  return kOutcome(frame, bands.length, k, passes);
}
