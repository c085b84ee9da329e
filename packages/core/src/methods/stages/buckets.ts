import { z } from 'zod';
import { evenBands } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Outcome } from '../../frame/outcome.ts';
import { BLEND_MAX, type PassSetup, ZERO } from '../../frame/passes.ts';
import { survey, surveyedOutcome } from '../../frame/survey.ts';
import { bandBuffer, zeroedBandBuffer } from './band-buffers.ts';
import { FRAGMENT_BYTES } from './bins.ts';
import {
  DEPTH_RANGE_DEPARTURE,
  DEPTH_RANGE_HELP,
  depthRangeSchema,
  findDepthRanges,
} from './depth-range.ts';
import { emptyMarks, listMarked } from './marks.ts';

export const CHANNELS = 32;
const TARGETS = CHANNELS / 4;

export const bucketParams = (pairs: boolean) => ({
  passes: z
    .int()
    .min(1)
    .max(8)
    .default(1)
    .describe('Each pass after the first takes what the buckets missed so far.'),
  pairs: z
    .boolean()
    .default(pairs)
    .describe('16 intervals that keep their nearest and farthest, not 32 that keep the farthest.'),
  depthRange: depthRangeSchema.default('box').describe(DEPTH_RANGE_HELP),
});

type Params = z.output<z.ZodObject<ReturnType<typeof bucketParams>>>;

/** What both kinds of bucket peeling say of themselves. */
export const bucketTraits = {
  family: 'buckets',
  source: 'Liu, Huang, Liu and Wu, "Bucket Depth Peeling"',
  attachmentBytes: () => 4 * CHANNELS,
} as const;

export const BUCKET_DEPARTURES = [
  'The buckets hold depths alone, and one more geometry pass gives each kept depth its colour, so that attributes cannot be mismatched. Of fragments at the very same depth, the last in scene order is kept, whichever comes first; for that their triangles are drawn once more.',
  'A nearest depth is blended as its bits reversed in order, not as 1 − depth, which would round it.',
  'Where the adapter cannot blend full floats or lacks room for eight such targets, the maxima are taken with atomics.',
  DEPTH_RANGE_DEPARTURE,
];

/** Fits the buckets to each pixel of a band, and gives the setup by which fragments find theirs. */
export type FitBuckets = (setup: PassSetup) => Promise<PassSetup>;

/** Empty channels for one pass: render targets to blend into, or else a buffer for atomics. */
function emptyChannels(frame: Frame, { band, conditions }: PassSetup) {
  if (conditions?.ATOMICS) {
    return { resources: { maxima: zeroedBandBuffer(frame, band, 'maxima', 4 * CHANNELS) } };
  }
  const names = Array.from({ length: TARGETS }, (_, i) => `maxima${i}`);
  const targets = names.map((name) => frame.target(name, 'rgba32float'));
  return {
    resources: Object.fromEntries(names.map((name, i) => [name, targets[i]])),
    colors: targets.map((target) => ({ target, clear: ZERO, blend: BLEND_MAX })),
  };
}

async function peelBand(frame: Frame, passes: number, setup: PassSetup): Promise<void> {
  const fragments = bandBuffer(frame, setup.band, 'fragments', FRAGMENT_BYTES * CHANNELS * passes);
  const marks = emptyMarks(frame);
  const slots = { ...setup.resources, fragments, marks };
  const scatter = async (round: number, list?: Uint32Array) => {
    const { resources, colors } = emptyChannels(frame, setup);
    const pass = { ...setup, args: [round], list, resources: { ...slots, ...resources } };
    const name = round < passes ? 'buckets' : 'store';
    await frame.draw({ ...pass, name, shader: 'bucket/scatter', shades: true, colors });
    if (round < passes) await frame.compute({ ...pass, name: 'collect', shader: 'bucket/collect' });
  };
  for (let round = 0; round <= passes; round++) await scatter(round);
  const tied = await frame.read(marks);
  if (tied.some(Boolean)) await scatter(passes, listMarked(frame, tied));
  await frame.compute({ ...setup, name: 'resolve', shader: 'bucket/resolve', resources: slots });
}

/** Bucket depth peeling, with equal intervals unless `fit` makes others. */
export async function renderBuckets(
  frame: Frame,
  { passes, pairs, depthRange }: Params,
  fit?: FitBuckets,
): Promise<Outcome> {
  const { maxColorAttachments, maxColorAttachmentBytesPerSample } = frame.limits;
  const hasRoom =
    maxColorAttachments >= TARGETS && maxColorAttachmentBytesPerSample >= 4 * CHANNELS;
  const conditions = { PAIRS: pairs, ATOMICS: !(frame.blendsFloats && hasRoom) };
  const bands = evenBands(frame.whole, frame.budget / (FRAGMENT_BYTES * CHANNELS * passes));

  await findDepthRanges(frame, depthRange);
  for (const band of bands) {
    const setup = { band, conditions, constants: { PASSES: passes } };
    await peelBand(frame, passes, fit ? await fit(setup) : setup);
  }
  const advice = 'some shared a bucket, which more passes may mend, or had the very same depth';
  return surveyedOutcome(await survey(frame), bands.length, advice);
}
