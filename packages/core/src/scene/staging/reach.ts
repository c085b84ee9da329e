import type { Vec3 } from '../../protocol/index.ts';
import { pointsOf, usedVerticesOf } from '../instances.ts';
import type { Part } from '../scene.ts';
import { dot } from '../vector.ts';
import { type Arrangement, isDrawn } from './arrangement.ts';
import type { Blade } from './blade.ts';

/** For each direction, the greatest product with any point that is shown; -Infinity if none is. */
export type Reach = (directions: Vec3[]) => number[];

/** In the world. Parts whose boxes cannot add to it are passed over. */
export function reachOf(arrangement: Arrangement): Reach {
  const { scene, cut } = arrangement;
  const parts = [...scene.parts, ...(cut?.addition.parts ?? [])].filter((part) =>
    isDrawn(arrangement, part),
  );
  const boxReach = ({ bounds }: Part, direction: Vec3) =>
    direction.reduce((sum, along, i) => sum + along * (along > 0 ? bounds.max : bounds.min)[i], 0);

  return (directions) =>
    directions.map((direction) => {
      const [x, y, z] = direction;
      const offset = dot(direction, scene.origin);
      const candidates = parts.map((part) => ({ part, bound: boxReach(part, direction) - offset }));
      let most = -Infinity;
      for (const { part, bound } of candidates.sort((a, b) => b.bound - a.bound)) {
        if (bound <= most) break;
        const blades = part.role || !cut?.losses[part.id] ? [] : cut.blades;
        const points = pointsOf(scene, part);
        const used = usedVerticesOf(scene, part.mesh);
        for (let i = 0; i < used.length; i++) {
          const at = 3 * used[i];
          const value = x * points[at] + y * points[at + 1] + z * points[at + 2];
          if (value > most && isKept(blades, points, at)) most = value;
        }
      }
      return most + offset;
    });
}

const isKept = (blades: Blade[], points: Float32Array, at: number) =>
  blades.every((blade) => blade.heightOf(points, at) <= 0);
