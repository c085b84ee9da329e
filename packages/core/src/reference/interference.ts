import type { InterferenceSetup, Rival } from '../effects/interference.ts';
import type { Shot } from '../scene/shot.ts';
import type { Layer } from './capture.ts';
import { pixelSize } from './project.ts';

/** The brightness of the mark on a sample with these layers, nearest first; or 0 if it has none. */
export function markOf(shot: Shot, effect: InterferenceSetup, layers: Layer[]): number {
  const counts = new Map<Rival, number>(effect.surrounding.map((each) => [each, each.winding]));
  const within = () => [...counts.values()].filter((count) => count > 0).length;
  let entry = { depth: 0, facing: 0 };
  let mark = 0;
  for (const layer of layers) {
    const rival = effect.rivals.get(layer.part);
    if (!rival) continue;
    const before = within();
    const count = (counts.get(rival) ?? 0) + rival.orientation * (layer.front ? 1 : -1);
    if (count === 0) counts.delete(rival);
    else counts.set(rival, count);
    if (before < 2 && within() >= 2) entry = layer;
    if (before < 2 || within() >= 2 || mark > 0) continue;
    const reach = (layer.depth - entry.depth) * Math.max(entry.facing, layer.facing);
    const pixel = pixelSize(shot) * (shot.viewpoint.perspective ? layer.depth : 1);
    if (reach > effect.tolerance + pixel / 8) mark = 0.5 + 0.5 * entry.facing;
  }
  const wentThroughCrack = [...counts.values()].reduce((a, b) => a + b, 0) !== 0;
  return wentThroughCrack ? 0 : mark;
}

/** The faces, each with the share of its alpha that the effect leaves it. */
export function ghostsOf({ surface }: InterferenceSetup, layers: Layer[]): Layer[] {
  return layers.map((layer) => {
    const [r, g, b, alpha] = layer.color;
    return { ...layer, color: [r, g, b, alpha * surface] };
  });
}
