import { evenBands, type Rect } from '../frame/bands.ts';
import type { Frame } from '../frame/frame.ts';
import { BLEND_MAX, ZERO } from '../frame/passes.ts';
import { survey, surveyedOutcome } from '../frame/survey.ts';
import { defineMethod } from './method.ts';
import { bandBuffer, zeroedBandBuffer } from './stages/band-buffers.ts';
import { FRAGMENT_BYTES } from './stages/bins.ts';
import { peelingParams } from './stages/peeling.ts';

/** The fragments that one pass can take off a pixel: two, and any that are coplanar with them. */
const SLOTS = 4;

/** The size of `Peeling` in dual_depth_peeling/state.wesl. */
const PEELING_BYTES = 32;

/** Where a pass finds its extremes: a target to blend into, or else a buffer for atomics. */
function emptyExtremes(frame: Frame, band: Rect) {
  if (!frame.blendsFloats) return { maxima: zeroedBandBuffer(frame, band, 'maxima', 8) };
  const target = frame.target('extremes', 'rg32float');
  return { maxima: target, colors: [{ target, clear: ZERO, blend: BLEND_MAX }] };
}

/** Tells whether it peeled until nothing was left. */
async function peelBand(frame: Frame, band: Rect, maxPasses: number): Promise<boolean> {
  const state = {
    fragments: bandBuffer(frame, band, 'fragments', FRAGMENT_BYTES * SLOTS),
    peelings: zeroedBandBuffer(frame, band, 'peelings', PEELING_BYTES),
    extremes: zeroedBandBuffer(frame, band, 'extremes', 8),
  };
  const setup = { band, conditions: { ATOMICS: !frame.blendsFloats }, constants: { SLOTS } };
  let remaining = 1;
  for (let round = 0; remaining && round <= maxPasses; round++) {
    remaining = await frame.readWord(async (unfinished) => {
      const { maxima, colors } = emptyExtremes(frame, band);
      const shadedCounts = zeroedBandBuffer(frame, band, 'shaded counts', 4);
      const resources = { ...state, maxima, shadedCounts, unfinished };
      const pass = { ...setup, args: [round], resources };
      const shader = 'dual_depth_peeling/peel';
      await frame.draw({ ...pass, name: 'peel', shader, shades: true, colors });
      await frame.compute({ ...pass, name: 'blend', shader: 'dual_depth_peeling/blend' });
    });
  }
  const shader = 'dual_depth_peeling/finish';
  await frame.compute({ name: 'resolve', shader, band, resources: state });
  return !remaining;
}

export const dualDepthPeeling = defineMethod({
  id: 'dual-depth-peeling',
  title: 'Dual depth peeling',
  family: 'exact-with-room',
  summary: 'Peels from the front and the back at once, in half as many passes.',
  source: 'Bavoil and Myers, "Order Independent Transparency with Dual Depth Peeling"',
  departures: [
    `Peeled colours go to storage rather than being max-blended, so that coplanar layers are kept, up to ${SLOTS} fragments a pass. With more, the frame says that it is not exact.`,
    'Where the adapter cannot blend full floats, the extremes are found with atomics.',
  ],
  params: peelingParams,
  whyUnordered: () => 'it meets the far half of the layers from the back',

  async render(frame, { maxPasses = Infinity }) {
    const bands = evenBands(frame.whole, frame.budget / (FRAGMENT_BYTES * SLOTS));
    let finished = true;
    for (const band of bands) finished = (await peelBand(frame, band, maxPasses)) && finished;
    const advice = finished ? 'too many were coplanar' : 'raise maxPasses';
    return surveyedOutcome(await survey(frame), bands.length, advice);
  },
});
