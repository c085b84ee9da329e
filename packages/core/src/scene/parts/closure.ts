import type { Bounds } from '../../protocol/index.ts';
import { emptyBox, include } from '../extent.ts';
import { indicesOf, pointsOf, usedVerticesOf } from '../instances.ts';
import { Memo } from '../memo.ts';
import type { Instance, Part, Scene, StoredMesh } from '../scene.ts';
import { mirrors } from '../transform.ts';

// Which parts enclose a volume. A surface is closed if every edge is run through both ways, so that
// any field's integral around all its triangles is zero. By Stokes' theorem, that of a wave is about
// the area of the holes. Unlike matching edges, this forgives the seams and T-joints of CAD exports.

/** The share of a closed surface's area that cracks may take. */
const MOST_GAP = 1e-3;

/** In radians across the surface's box. They are askew, so that symmetric holes do not cancel. */
const WAVE = [17.3, -11.9, 13.7];

/** The area of a surface's gaps, as a share of its own. */
export function gapOf(scene: Scene, instances: Instance[]): number {
  const placed = instances.map((each) => ({ ...each, points: pointsOf(scene, each) }));
  const box: Bounds = emptyBox();
  for (const { mesh, points } of placed) {
    for (const i of usedVerticesOf(scene, mesh)) {
      include(box, [points[3 * i], points[3 * i + 1], points[3 * i + 2]]);
    }
  }
  const size = Math.hypot(...box.max.map((high, axis) => high - box.min[axis])) || 1;
  const [kx, ky, kz] = WAVE.map((radians) => radians / size);
  const sums = new Float64Array(6);
  let area = 0;
  for (const { mesh, transform, points } of placed) {
    const sign = transform && mirrors(transform) ? -1 : 1;
    const phases = new Float64Array(mesh.vertexCount).map(
      (_, i) => kx * points[3 * i] + ky * points[3 * i + 1] + kz * points[3 * i + 2],
    );
    const [sines, cosines] = [phases.map(Math.sin), phases.map(Math.cos)];
    const addEdge = (a: number, b: number) => {
      // The wave's mean along the edge.
      const turn = phases[b] - phases[a];
      const isShort = Math.abs(turn) < 1e-5;
      const real = isShort ? (cosines[a] + cosines[b]) / 2 : (sines[b] - sines[a]) / turn;
      const imaginary = isShort ? (sines[a] + sines[b]) / 2 : (cosines[a] - cosines[b]) / turn;
      for (let axis = 0; axis < 3; axis++) {
        const run = sign * (points[3 * b + axis] - points[3 * a + axis]);
        sums[axis] += run * real;
        sums[axis + 3] += run * imaginary;
      }
    };
    const indices = indicesOf(scene, mesh);
    for (let at = 0; at < indices.length; at += 3) {
      const a = indices[at] - mesh.firstVertex;
      const b = indices[at + 1] - mesh.firstVertex;
      const c = indices[at + 2] - mesh.firstVertex;
      addEdge(a, b);
      addEdge(b, c);
      addEdge(c, a);
      area += areaOf(points, 3 * a, 3 * b, 3 * c);
    }
  }
  return area > 0 ? Math.hypot(...sums) / Math.hypot(kx, ky, kz) / area : 1;
}

function areaOf(points: Float32Array, a: number, b: number, c: number): number {
  let uu = 0;
  let vv = 0;
  let uv = 0;
  for (let i = 0; i < 3; i++) {
    const u = points[b + i] - points[a + i];
    const v = points[c + i] - points[a + i];
    uu += u * u;
    vv += v * v;
    uv += u * v;
  }
  return Math.sqrt(Math.max(0, uu * vv - uv * uv)) / 2;
}

const closedMeshes = new Memo<StoredMesh, boolean>();

export function isClosed(scene: Scene, mesh: StoredMesh): boolean {
  const test = () => gapOf(scene, [{ mesh, transform: null }]) <= MOST_GAP;
  return mesh.kind === 'triangles' && closedMeshes.get(mesh, null, test);
}

/** Files split a body by material, so open parts of one name, or else of one node, may close it. */
const KEYS = [
  ({ ancestors, name }: Part) => JSON.stringify([...ancestors, name]),
  ({ ancestors }: Part) => JSON.stringify(ancestors),
];

function findShells(scene: Scene): Map<Part, Part[]> {
  const shells = new Map<Part, Part[]>();
  for (const part of scene.parts) if (isClosed(scene, part.mesh)) shells.set(part, [part]);
  for (const keyOf of KEYS) {
    const groups = new Map<string, Part[]>();
    for (const part of scene.parts) {
      if (shells.has(part) || part.mesh.kind !== 'triangles') continue;
      const group = groups.get(keyOf(part)) ?? [];
      if (group.push(part) === 1) groups.set(keyOf(part), group);
    }
    for (const group of groups.values()) {
      if (group.length === 1 || gapOf(scene, group) > MOST_GAP) continue;
      for (const part of group) shells.set(part, group);
    }
  }
  return shells;
}

const memo = new Memo<Scene, Map<Part, Part[]>>();

/** For each part that helps to enclose a volume, all the parts that enclose it. */
export const shellsOf = (scene: Scene) => memo.get(scene, null, () => findShells(scene));
