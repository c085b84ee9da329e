import { areaOf, inTiles } from './bands.ts';
import type { Frame } from './frame.ts';
import type { Outcome } from './outcome.ts';

/** A frame's tallies, summed. */
export interface Survey {
  /** Transparent fragments in front of the opaque surface. */
  layers: number;
  /** Those behind it. */
  hidden: number;
  /** Of `layers`, those that no test of the method culled, and of these, those that it kept. */
  admitted: number;
  stored: number;
  maxLayers: number;
  covered: number;
}

const WORKGROUP = 64;
const WORDS_PER_TILE = 6;

/** A geometry pass that only tallies. */
export function countLayers(frame: Frame): Promise<void> {
  return frame.draw({ name: 'count', shader: 'frame/count', shades: false });
}

/**
 * Sums the tallies. A tally that the method did not keep equals the one before it: layers, admitted,
 * stored. No pixel stores more than `slots`.
 */
export async function survey(frame: Frame, { slots = 2 ** 32 - 1 } = {}): Promise<Survey> {
  const tiles = areaOf(inTiles(frame.whole));
  const tileSums = frame.buffer('tile sums', tiles * WORDS_PER_TILE * 4);
  await frame.compute({
    name: 'statistics',
    shader: 'frame/survey',
    conditions: { ADMITTED: frame.has('admittedTally'), STORED: frame.has('storedTally') },
    args: [slots],
    resources: { tileSums },
    workgroups: Math.ceil(tiles / WORKGROUP),
  });
  const words = await frame.read(tileSums);
  const total = { layers: 0, hidden: 0, admitted: 0, stored: 0, maxLayers: 0, covered: 0 };
  for (let tile = 0, at = 0; tile < tiles; tile++, at += WORDS_PER_TILE) {
    total.layers += words[at];
    total.hidden += words[at + 1];
    total.admitted += words[at + 2];
    total.stored += words[at + 3];
    total.maxLayers = Math.max(total.maxLayers, words[at + 4]);
    total.covered += words[at + 5];
  }
  return total;
}

/**
 * The outcome of a method whose frame is exact if it blended every visible fragment. `advice` says
 * how to make it so.
 */
export function surveyedOutcome(counted: Survey, bands: number, advice?: string): Outcome {
  const { layers, hidden, admitted, stored, maxLayers, covered } = counted;
  const culled = hidden + layers - admitted;
  const fragments = { generated: layers + hidden, stored, culled, dropped: admitted - stored };
  const reason = stored === layers ? null : `not every layer was blended in order; ${advice}`;
  return { reason, fragments, maxLayers, coveredPixels: covered, bands };
}

/** Each pixel's layers or culled fragments. They are counted now if the method did not. */
export async function countsOf(frame: Frame, what: 'layers' | 'culled'): Promise<Uint32Array> {
  if (!frame.has('layerTally')) await countLayers(frame);
  const layers = await frame.readTally('layerTally');
  if (what === 'layers') return layers;
  const hidden = await frame.readTally('hiddenTally');
  const admitted = frame.has('admittedTally') ? await frame.readTally('admittedTally') : layers;
  return hidden.map((count, i) => count + layers[i] - admitted[i]);
}
