import type { Vec3 } from '../protocol/index.ts';
import type { Part } from '../scene/scene.ts';
import type { Stage } from '../scene/shot.ts';
import { centreOf, cross, dot, scale, subtract } from '../scene/vector.ts';
import { forEachTriangle, type Solid } from './solid.ts';

const AXES = [0, 1, 2];

const length = (v: Vec3) => Math.sqrt(dot(v, v));

/** Van Oosterom and Strackee, "The Solid Angle of a Plane Triangle"; positive from behind. */
function solidAngle(a: Vec3, b: Vec3, c: Vec3): number {
  const [i, j, k] = [length(a), length(b), length(c)];
  const below = i * j * k + dot(a, b) * k + dot(b, c) * i + dot(c, a) * j;
  return 2 * Math.atan2(dot(a, cross(b, c)), below);
}

/** Whether both a triangle's box and its plane come within `reach` of the origin. */
function isNear(a: Vec3, b: Vec3, c: Vec3, reach: number): boolean {
  const straddles = (axis: number) =>
    Math.min(a[axis], b[axis], c[axis]) <= reach && Math.max(a[axis], b[axis], c[axis]) >= -reach;
  if (!AXES.every(straddles)) return false;
  const normal = cross(subtract(b, a), subtract(c, a));
  return Math.abs(dot(normal, a)) < reach * length(normal);
}

/** Whether a part is shown, and any cut through it is capped. */
export function isWhole({ arrangement: { looks, cut } }: Stage, { id }: Part): boolean {
  return !looks.hidden[id] && !cut?.opened.has(id);
}

/**
 * How many times the solid surrounds the points on the near plane where rays start: 0 from outside.
 * It is null if the plane may cut the solid's surface, so that rays differ.
 */
export function windingAtStart(stage: Stage, solid: Solid): number | null {
  const { scene, request, viewpoint, arrangement } = stage;
  const { eye, forward, near, halfHeight } = viewpoint;
  const { box } = solid;
  if (solid.parts.every(({ id }) => arrangement.looks.hidden[id])) return 0;
  const toCentre = subtract(centreOf(box), eye);
  const half = scale(subtract(box.max, box.min), 0.5);
  const halfDepth = AXES.reduce((sum, axis) => sum + Math.abs(forward[axis]) * half[axis], 0);
  if (dot(toCentre, forward) - halfDepth > near) return 0;

  const across = Math.hypot(halfHeight, (halfHeight * request.width) / request.height);
  const reach = Math.hypot(near, across * (viewpoint.perspective ? near : 1));
  if (AXES.some((axis) => Math.abs(toCentre[axis]) > half[axis] + reach)) return 0;
  const heights = arrangement.cut?.blades.map((blade) => blade.heightOf(eye)) ?? [];
  if (heights.some((height) => height > reach)) return 0;
  if (heights.some((height) => height > -reach)) return null;
  let [angle, grazed] = [0, false];
  for (const part of solid.parts) {
    forEachTriangle(scene, part, eye, (a, b, c) => {
      angle += solidAngle(a, b, c);
      grazed ||= isNear(a, b, c, reach);
    });
  }
  return grazed ? null : Math.max(0, Math.round((solid.orientation * angle) / (4 * Math.PI)));
}
