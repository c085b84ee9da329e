import type { Frame } from '../../frame/frame.ts';
import type { Outcome } from '../../frame/outcome.ts';
import type { TileDepths } from './tile-depths.ts';

// Estimates of what culling would save. They guide choices, and no pixel depends on them.

/** The optical depth at which a pixel is saturated: `UNSEEN` in effects/transparency.wesl. */
const SATURATION = -Math.log(1.5e-4);

/** Clusters are only roughly in order, so a pixel takes more layers than it needs. */
const OVERSHOOT = 1.5;

/** About how many layers a pixel stores before front-to-back drawing culls the rest. */
export function layersUntilCulled({ layers, shot }: Frame): number {
  const alphas = layers.map(({ material }) =>
    material.alphaMode === 'blend' ? material.color[3] : 1,
  );
  const alpha = (shot.request.opacity * alphas.reduce((a, b) => a + b)) / alphas.length;
  return alpha > 0 ? (OVERSHOOT * SATURATION) / -Math.log1p(-Math.min(alpha, 0.99)) : Infinity;
}

/** The share of a frame's fragments, or of its triangles, that was culled or could have been. */
export function cullableShare(frame: Frame, tiles: TileDepths, outcome: Outcome): number {
  const enough = layersUntilCulled(frame);
  let [all, needed] = [1, 1];
  for (const depth of tiles.depths) {
    all += depth;
    needed += Math.min(depth, enough);
  }
  const { generated, culled } = outcome.fragments;
  const skipped = Math.min(1, (outcome.culledTriangles ?? 0) / layerTriangles(frame));
  return 1 - (needed / all) * (1 - (culled ?? 0) / (generated || 1)) * (1 - skipped);
}

export function layerTriangles({ layers }: Frame): number {
  return layers.reduce((sum, { clusters }) => sum + clusters.run.count, 0);
}
