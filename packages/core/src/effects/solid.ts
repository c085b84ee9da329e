import type { Bounds, Vec3 } from '../protocol/index.ts';
import { emptyBox, include } from '../scene/extent.ts';
import { pointOf, verticesOf } from '../scene/instances.ts';
import type { Part, Scene } from '../scene/scene.ts';
import { add, centreOf, cross, dot, scale, subtract } from '../scene/vector.ts';

/** Sums over triangles, which tell whether they enclose anything. */
interface Measures {
  /** In the scene's stored coordinates. */
  box: Bounds;
  area: number;
  /** The sum of normals times areas: zero for a closed surface, and all of the area for a flat one. */
  netArea: Vec3;
  /** Signed, of the cones from the scene's centre to the triangles. */
  volume: number;
  /** A hash of the edges in which opposite ones cancel. */
  edges: number;
}

/** Parts taken together as the boundary of a volume. */
export interface Solid {
  parts: Part[];
  box: Bounds;
  /** Every edge has an opposite one between the same two points. */
  watertight: boolean;
  /** Closed but for cracks and small holes, as scans and CAD exports are. */
  enclosing: boolean;
  /** -1 if its faces point inward, else 1. */
  orientation: number;
  /** The mean length of a line's way through it: by Cauchy, four times volume over area. */
  meanChord: number;
}

/** A surface still encloses a volume when its net opening is this share of its area. */
const MOST_OPEN = 0.1;

const measured = new WeakMap<Part, Measures>();

/** Calls `visit` with the corners of each triangle, relative to `from`. */
export function forEachTriangle(
  scene: Scene,
  part: Part,
  from: Vec3,
  visit: (a: Vec3, b: Vec3, c: Vec3) => void,
): void {
  const corner = (vertex: number) => subtract(pointOf(scene, part, vertex), from);
  for (let i = 0; i < part.triangleCount; i++) {
    const [a, b, c] = verticesOf(scene, part, part.firstTriangle + i);
    visit(corner(a), corner(b), corner(c));
  }
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) ^ (product >>> 13);
}

const pointFloats = new Float32Array(3);
const pointBits = new Int32Array(pointFloats.buffer);

function hashPoint(point: Vec3): number {
  // Adding zero turns -0 into 0.
  for (let axis = 0; axis < 3; axis++) pointFloats[axis] = point[axis] + 0;
  return mix(mix(mix(1, pointBits[0]), pointBits[1]), pointBits[2]);
}

const hashEdge = (from: number, to: number) => mix(mix(1, from), to) - mix(mix(1, to), from);

function nothing(): Measures {
  return { box: emptyBox(), area: 0, netArea: [0, 0, 0], volume: 0, edges: 0 };
}

function measure(scene: Scene, part: Part): Measures {
  const known = measured.get(part);
  if (known) return known;
  const sums = nothing();
  const centre = subtract(centreOf(scene.bounds), scene.origin);
  forEachTriangle(scene, part, [0, 0, 0], (a, b, c) => {
    const normal = scale(cross(subtract(b, a), subtract(c, a)), 0.5);
    sums.area += Math.sqrt(dot(normal, normal));
    sums.netArea = add(sums.netArea, normal);
    sums.volume += dot(normal, subtract(a, centre)) / 3;
    const [i, j, k] = [hashPoint(a), hashPoint(b), hashPoint(c)];
    sums.edges = (sums.edges + hashEdge(i, j) + hashEdge(j, k) + hashEdge(k, i)) | 0;
    for (const point of [a, b, c]) include(sums.box, point);
  });
  measured.set(part, sums);
  return sums;
}

export const surfaceOf = (scene: Scene, part: Part) => measure(scene, part).area;

/** Each part's triangles are gone through once, ever. */
export function solidOf(scene: Scene, parts: Part[]): Solid {
  const sums = nothing();
  for (const part of parts) {
    const { box, area, netArea, volume, edges } = measure(scene, part);
    include(sums.box, box.min);
    include(sums.box, box.max);
    sums.area += area;
    sums.netArea = add(sums.netArea, netArea);
    sums.volume += volume;
    sums.edges = (sums.edges + edges) | 0;
  }
  // About its own centre, so that a hole counts the same wherever in the scene it is.
  const offset = subtract(add(centreOf(sums.box), scene.origin), centreOf(scene.bounds));
  const volume = sums.volume - dot(sums.netArea, offset) / 3;
  return {
    parts,
    box: sums.box,
    watertight: sums.edges === 0,
    enclosing: Math.hypot(...sums.netArea) <= MOST_OPEN * sums.area,
    orientation: volume < 0 ? -1 : 1,
    meanChord: (4 * Math.abs(volume)) / (sums.area || 1),
  };
}

/** Parts with equal keys, in scene order. */
export function groupParts(parts: Part[], keyOf: (part: Part) => unknown): Part[][] {
  const groups = new Map<unknown, Part[]>();
  for (const part of parts) {
    const key = keyOf(part);
    const group = groups.get(key) ?? [];
    group.push(part);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** The names of a part's nodes, outermost first, and then its own. */
export const pathOf = ({ ancestors, name }: Part) => [...ancestors, name];
