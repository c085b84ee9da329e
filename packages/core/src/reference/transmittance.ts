import type { Vec3 } from '../protocol/index.ts';
import type { Shot } from '../scene/shot.ts';
import { addScaled } from '../scene/vector.ts';
import type { Layer } from './capture.ts';

/**
 * The share of each channel that gets to the eye: from each of a sample's layers, nearest first, and
 * last from what is behind them. Glass absorbs along the way between the faces of its bodies.
 */
export function transmittances({ effect: { glass } }: Shot, layers: Layer[], opaque?: Layer) {
  let { count, absorption } = glass?.start ?? { count: 0, absorption: [0, 0, 0] as Vec3 };
  let [through, travelled] = [[1, 1, 1], 0];
  const goTo = ({ depth, stretch }: Layer) => {
    const way = Math.max(0, depth * stretch - travelled);
    if (count > 0)
      through = through.map((share, i) => share * Math.exp(-Math.max(0, absorption[i]) * way));
    travelled = depth * stretch;
    return through;
  };
  const reaching = layers.map((layer) => {
    const here = goTo(layer);
    through = here.map((share, i) => share * (layer.passes?.[i] ?? 1 - layer.color[3]));
    const [body, volume] = [glass?.bodyOf(layer.part), layer.part.material.physical?.volume];
    if (body?.density && volume) {
      const step = body.orientation * (layer.front ? 1 : -1);
      count += step;
      absorption = addScaled(absorption, volume.absorption, step * body.density);
    }
    return here;
  });
  return [...reaching, opaque ? goTo(opaque) : through];
}
