import { areaOf } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import { meanAlphaOf } from '../../scene/shading.ts';
import type { Chain } from './constants.ts';
import { NO_CONTEST } from './strategy.ts';
import type { Tallies } from './tallies.ts';

// What a frame suggests for the next. Estimates guide choices, and no pixel depends on them.

/** The optical depth at which a pixel is saturated: `UNSEEN` in effects/blend.wesl. */
const SATURATION = -Math.log(1.5e-4);

/** A frame costs less than the passes that cull unless it has this many fragments, and so many a sample. */
const FEWEST_FRAGMENTS = 100_000;
const FEWEST_A_SAMPLE = 2;

/** Below this many hidden fragments a sample, culling may lose however large their share is. */
const SWAMPED = 32;

/** With this many triangles of layers, it is worth seeing whether opaque surfaces hide them. */
const FEWEST_HIDEABLE = 2000;

const samplesOf = ({ whole, shot }: Frame) => areaOf(whole) * shot.sampleOffsets.length;

/** The share of a frame's work that was culled, or could have been. */
export function cullableShare(frame: Frame, tallies: Tallies): number {
  const { listed, skipped, shown, culledTriangles, drawnTriangles } = tallies;
  const drawn = culledTriangles === 0 ? 1 : drawnTriangles / (drawnTriangles + culledTriangles);
  const fragments = (listed + skipped) / drawn;
  const isLight = fragments < Math.max(FEWEST_FRAGMENTS, FEWEST_A_SAMPLE * samplesOf(frame));
  if (isLight) return 0;
  const isSwamped = fragments - shown > SWAMPED * samplesOf(frame);
  return Math.min(1 - shown / fragments, isSwamped ? 1 : NO_CONTEST);
}

/** The same, before any frame. */
export function firstCullableShare({ outfit }: Frame): number {
  const layers = outfit.layers.reduce((sum, { count }) => sum + count, 0);
  return outfit.opaque.length > 0 && layers >= FEWEST_HIDEABLE ? 0.75 : 0;
}

/** The same, of a frame that could not be finished, from how many nodes a cell has. */
export function cullableAtDepth({ scene, shot }: Frame, nodes: number): number {
  const alphas = scene.materials.map((material) => meanAlphaOf(material, shot.request.shading));
  const alpha = (shot.request.opacity * alphas.reduce((a, b) => a + b)) / alphas.length;
  const enough = Math.max(1, SATURATION / -Math.log1p(-Math.min(Math.max(alpha, 1e-9), 1)));
  return Math.max(0, 1 - enough / nodes);
}

/** A longer chain costs more for each node, and saves rounds over long lists. */
export function chainFor({ shown, covered }: Tallies, samples: number): Chain {
  const layers = shown / (covered * samples || 1);
  return layers < 3.5 ? 'short' : layers < 9 ? 'medium' : 'long';
}
