import type { Bounds } from '../../protocol/index.ts';
import { emptyBox, include } from '../extent.ts';
import { pointsOf, usedVerticesOf } from '../instances.ts';
import { Memo } from '../memo.ts';
import type { Part, Scene } from '../scene.ts';
import { shifted } from '../transform.ts';
import { add, centreOf, scale, subtract } from '../vector.ts';

const IDENTITY = Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

/** Only parts whose boxes reach beyond the farthest vertex so far are gone through. */
function radiusOf(scene: Scene): number {
  const centre = centreOf(scene.bounds);
  const [x, y, z] = subtract(centre, scene.origin);
  const reachOf = ({ min, max }: Bounds) =>
    centre.reduce((sum, at, i) => sum + Math.max(max[i] - at, at - min[i]) ** 2, 0);
  const candidates = scene.parts.map((part) => ({ part, reach: reachOf(part.bounds) }));
  let farthest = 0;
  for (const { part, reach } of candidates.sort((a, b) => b.reach - a.reach)) {
    if (reach <= farthest) break;
    const points = pointsOf(scene, part);
    for (const vertex of usedVerticesOf(scene, part.mesh)) {
      const at = 3 * vertex;
      const square = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2;
      farthest = Math.max(farthest, square);
    }
  }
  return Math.sqrt(farthest);
}

function moveApart(scene: Scene, factor: number): Scene {
  const centre = centreOf(scene.bounds);
  const bounds = emptyBox();
  const parts = scene.parts.map((part): Part => {
    const offset = scale(subtract(centreOf(part.bounds), centre), factor);
    const [min, max] = [add(part.bounds.min, offset), add(part.bounds.max, offset)];
    include(bounds, min);
    include(bounds, max);
    const transform = shifted([0, 0, 0], part.transform ?? IDENTITY, offset);
    return { ...part, transform, bounds: { min, max } };
  });
  const moved = { ...scene, parts, bounds };
  return { ...moved, radius: radiusOf(moved) };
}

const memo = new Memo<Scene, Scene>();

/** The scene with each part moved by `factor` times its centre's offset. It shares the meshes. */
export function exploded(scene: Scene, factor: number): Scene {
  if (factor === 0 || scene.parts.length === 1) return scene;
  return memo.get(scene, factor, () => moveApart(scene, factor));
}
