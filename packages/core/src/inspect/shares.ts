import type { EffectShot } from '../effects/index.ts';
import type { TranslucencySetup } from '../effects/translucency.ts';
import { filtersOf } from '../reference/blend.ts';
import type { Layer } from '../reference/capture.ts';
import { csgLayers } from '../reference/csg.ts';
import { ghostsOf, markOf } from '../reference/interference.ts';
import type { OrderedPixel } from '../reference/render.ts';
import { absorb } from '../reference/translucency.ts';
import { transmittances } from '../reference/transmittance.ts';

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

const meanOf = ([r, g, b]: number[]) => (r + g + b) / 3;

/** What glass passes differs by channel, so its shares are their mean. */
function blendedShares(shot: EffectShot, layers: Layer[], opaque?: Layer): Shares {
  const reaching = transmittances(shot, layers, opaque);
  const shared = layers.map((layer, i) => {
    const { passes, color } = layer;
    const taken = reaching[i].map((share, at) => share * (passes ? 1 - passes[at] : color[3]));
    return { layer, share: meanOf(taken) };
  });
  const backdrop = meanOf(reaching[layers.length]);
  const left = shared.reduce((rest, { share }) => rest - share, 1 - backdrop);
  return { layers: shared, backdrop, absorbed: shot.effect.glass ? Math.max(0, left) : 0 };
}

/** Only the nearest face adds light. What passes differs by channel, so its share is their mean. */
function translucentShares(effect: TranslucencySetup, layers: Layer[]): Shares {
  if (layers.length === 0) return { layers: [], backdrop: 1, absorbed: 0 };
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
export function sharesOf(shot: EffectShot, { layers, opaque }: OrderedPixel): Shares {
  const { effect } = shot;
  if (effect.id === 'interference') {
    if (markOf(shot, effect, layers) === 0) return blendedShares(shot, ghostsOf(effect, layers));
    return { layers: layers.map((layer) => ({ layer, share: 0 })), backdrop: 0, absorbed: 1 };
  }
  if (effect.id === 'translucency') return translucentShares(effect, filtersOf(shot, layers));
  return blendedShares(shot, effect.id === 'csg' ? csgLayers(effect, layers) : layers, opaque);
}
