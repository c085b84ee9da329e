import type { EffectShot } from '../effects/index.ts';
import type { Rgba } from '../scene/scene.ts';
import { scale } from '../scene/vector.ts';
import type { Layer } from './capture.ts';
import { csgLayers } from './csg.ts';
import { ghostsOf, markOf } from './interference.ts';
import { toned } from './tone.ts';
import { absorb } from './translucency.ts';
import { transmittances } from './transmittance.ts';

/** The premultiplied colour of layers, nearest first, before an opaque surface or the background. */
function composite(shot: EffectShot, layers: Layer[], opaque: Layer | undefined): Rgba {
  const { background } = shot;
  const reaching = transmittances(shot, layers, opaque);
  const behind = reaching[layers.length];
  const light = [0, 1, 2].map((channel) =>
    layers.reduce(
      (sum, { color }, i) => sum + reaching[i][channel] * color[3] * color[channel],
      opaque ? behind[channel] * opaque.color[channel] : 0,
    ),
  );
  const shown = shot.request.shading === 'pbr' ? toned(light) : light;
  const bare = opaque ? [0, 0, 0] : behind;
  // The background is not toned. Without one, the pixel is the most transparent that is right over white.
  const missing = 1 - background[3];
  const clear = missing * Math.min(...bare, 1 - Math.max(...shown));
  const [r, g, b] = shown.map(
    (value, i) => Math.min(1, value + bare[i] * (background[i] + missing)) - clear,
  );
  return [r, g, b, 1 - clear];
}

/** Translucency takes faces for filters, so under `pbr` they are toned before they are blended. */
export function filtersOf({ request }: EffectShot, layers: Layer[]): Layer[] {
  if (request.shading !== 'pbr') return layers;
  return layers.map((layer) => {
    const [r, g, b] = toned(layer.color.slice(0, 3));
    return { ...layer, color: [r, g, b, layer.color[3]] };
  });
}

/** The premultiplied colour that the shot's effect makes of a sample's layers, nearest first. */
export function blendLayers(shot: EffectShot, layers: Layer[], opaque: Layer | undefined): Rgba {
  const { effect } = shot;
  if (effect.id === 'translucency')
    return absorb(effect, filtersOf(shot, layers), composite(shot, [], opaque));
  if (effect.id === 'interference') {
    const mark = markOf(shot, effect, layers);
    if (mark > 0) return [...scale(effect.color, mark), 1];
    return composite(shot, ghostsOf(effect, layers), opaque);
  }
  return composite(shot, effect.id === 'csg' ? csgLayers(effect, layers) : layers, opaque);
}
