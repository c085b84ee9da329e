import type { EffectShot } from '../effects/index.ts';
import type { TranslucencySetup } from '../effects/translucency.ts';
import type { Layer } from '../reference/capture.ts';
import { csgLayers } from '../reference/csg.ts';
import { ghostsOf, markOf } from '../reference/interference.ts';
import type { OrderedPixel } from '../reference/render.ts';
import { absorb } from '../reference/translucency.ts';

export interface SharedLayer {
  layer: Layer;
  share: number;
}

/** How a sample's colour divides up. The shares sum to 1. */
export interface Shares {
  layers: SharedLayer[];
  /** Of the opaque surface, or without one, of the background. */
  backdrop: number;
  absorbed: number;
}

function blendedShares(layers: Layer[]): Shares {
  let through = 1;
  const shared = layers.map((layer) => {
    const share = through * layer.color[3];
    through -= share;
    return { layer, share };
  });
  return { layers: shared, backdrop: through, absorbed: 0 };
}

/** Only the nearest face adds light. What passes differs by channel, so its share is their mean. */
function translucentShares(effect: TranslucencySetup, layers: Layer[]): Shares {
  if (layers.length === 0) return blendedShares([]);
  const onWhite = absorb(effect, layers, [1, 1, 1, 1]);
  const onBlack = absorb(effect, layers, [0, 0, 0, 1]);
  const backdrop = [0, 1, 2].reduce((sum, i) => sum + onWhite[i] - onBlack[i], 0) / 3;
  const nearest = layers[0].color[3] * effect.surface;
  return {
    layers: layers.map((layer, i) => ({ layer, share: i === 0 ? nearest : 0 })),
    backdrop,
    absorbed: Math.max(0, 1 - nearest - backdrop),
  };
}

/** The layers that the shot's effect shows in a sample, each with its weight in the colour. */
export function sharesOf(shot: EffectShot, { layers }: OrderedPixel): Shares {
  const { effect } = shot;
  if (effect.id === 'interference') {
    if (markOf(shot, effect, layers) === 0) return blendedShares(ghostsOf(effect, layers));
    return { layers: layers.map((layer) => ({ layer, share: 0 })), backdrop: 0, absorbed: 1 };
  }
  if (effect.id === 'translucency') return translucentShares(effect, layers);
  return blendedShares(effect.id === 'csg' ? csgLayers(effect, layers) : layers);
}
