import { colorOfPart, meanOf } from '../scene/mean-color.ts';
import type { Part, Rgba, Scene } from '../scene/scene.ts';
import { baseOf } from '../scene/shading.ts';
import { groupParts, pathOf, type Solid, solidOf, surfaceOf } from './solid.ts';

/** A volume that is filled evenly with one colour. */
export interface Body extends Solid {
  /** Linear, with straight alpha. */
  color: Rgba;
}

const found = new WeakMap<Scene, Body[]>();

/** A watertight part is a solid. The others may make one with their node, or else all together. */
function findSolids(scene: Scene): Solid[] {
  const rounds: [keyOf: (part: Part) => unknown, test: 'watertight' | 'enclosing'][] = [
    [(part) => part, 'watertight'],
    [(part) => JSON.stringify(pathOf(part)), 'enclosing'],
    [(part) => JSON.stringify(part.ancestors), 'enclosing'],
    [() => 'all', 'enclosing'],
  ];
  let left = scene.parts;
  return rounds.flatMap(([keyOf, test]) => {
    const candidates = groupParts(left, keyOf).map((parts) => solidOf(scene, parts));
    left = candidates.flatMap((solid) => (solid[test] ? [] : solid.parts));
    return candidates.filter((solid) => solid[test]);
  });
}

function plainColorOf(scene: Scene, part: Part): Rgba {
  const { color, cover } = baseOf({ ...part.material, color: colorOfPart(scene, part) }, 'unlit');
  return [color[0], color[1], color[2], color[3] * cover];
}

/** The volumes of a scene. A part that bounds none is a sheet. */
export function bodiesOf(scene: Scene): Body[] {
  const fill = (solid: Solid) => {
    const colors = solid.parts.map((part) => plainColorOf(scene, part));
    const weights = solid.parts.map((part) => surfaceOf(scene, part));
    return { ...solid, color: meanOf(colors, weights) };
  };
  const bodies = found.get(scene) ?? findSolids(scene).map(fill);
  found.set(scene, bodies);
  return bodies;
}
