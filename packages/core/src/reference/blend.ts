import type { EffectShot } from '../effects/index.ts';
import type { Rgba } from '../scene/scene.ts';
import { scale } from '../scene/vector.ts';
import type { Layer } from './capture.ts';
import { csgLayers } from './csg.ts';
import { ghostsOf, markOf } from './interference.ts';
import { absorb } from './translucency.ts';

/** A straight-alpha colour over a premultiplied one. */
function over(behind: Rgba, { color: [r, g, b, alpha] }: Layer): Rgba {
  const through = 1 - alpha;
  return [
    r * alpha + behind[0] * through,
    g * alpha + behind[1] * through,
    b * alpha + behind[2] * through,
    alpha + behind[3] * through,
  ];
}

/** The premultiplied colour that the shot's effect makes of a sample's layers, nearest first. */
export function blendLayers(shot: EffectShot, layers: Layer[], opaque: Layer | undefined): Rgba {
  const { effect } = shot;
  const backdrop = opaque?.color ?? shot.background;
  if (effect.id === 'translucency') return absorb(effect, layers, backdrop);
  if (effect.id === 'interference') {
    const mark = markOf(shot, effect, layers);
    if (mark > 0) return [...scale(effect.color, mark), 1];
    return ghostsOf(effect, layers).reduceRight(over, backdrop);
  }
  return (effect.id === 'csg' ? csgLayers(effect, layers) : layers).reduceRight(over, backdrop);
}
