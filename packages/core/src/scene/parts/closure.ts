import { indicesOf, pointsOf, usedVerticesOf } from '../instances.ts';
import { Memo } from '../memo.ts';
import type { Instance, Part, Scene, StoredMesh } from '../scene.ts';
import { mirrors } from '../transform.ts';
import { sizeOfPoints, weld } from '../weld.ts';

// Which parts enclose a volume. A surface is closed if every edge is run through both ways, so that
// any field's integral around all its triangles is zero. By Stokes' theorem, that of a wave is about
// the area of the holes. Unlike matching edges, this forgives the seams and T-joints of CAD exports.

/** The share of a closed surface's area that cracks may take. */
const MOST_GAP = 1e-3;

/** In radians across the surface's box. They are askew, so that symmetric holes do not cancel. */
const WAVE = [4.3, -2.9, 3.7];

/** Vertices within this share of a surface's size join it into one piece. */
const TOUCHING = 1e-4;

/** Some instances as one mesh. */
function join(scene: Scene, instances: Instance[]) {
  const total = (count: (mesh: StoredMesh) => number) =>
    instances.reduce((sum, { mesh }) => sum + count(mesh), 0);
  const points = new Float32Array(3 * total((mesh) => mesh.vertexCount));
  const indices = new Uint32Array(3 * total((mesh) => mesh.triangleCount));
  const used = new Uint32Array(total((mesh) => usedVerticesOf(scene, mesh).length));
  let [vertices, corners, uses] = [0, 0, 0];
  for (const instance of instances) {
    const { mesh, transform } = instance;
    const own = indicesOf(scene, mesh).map((vertex) => vertex - mesh.firstVertex + vertices);
    points.set(pointsOf(scene, instance), 3 * vertices);
    indices.set(transform && mirrors(transform) ? own.reverse() : own, corners);
    for (const vertex of usedVerticesOf(scene, mesh)) used[uses++] = vertices + vertex;
    vertices += mesh.vertexCount;
    corners += own.length;
  }
  return { points, indices, used };
}

/** A function from a vertex to one that stands for all that are connected with it. */
function connect(parents: Uint32Array, indices: Uint32Array) {
  const rootOf = (vertex: number) => {
    let at = vertex;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  };
  for (let at = 0; at < indices.length; at++)
    parents[rootOf(indices[at])] = rootOf(indices[at - (at % 3)]);
  return rootOf;
}

/** The area of a surface's gaps, as a share of its own. Those of separate pieces must not cancel. */
function gapOf(scene: Scene, instances: Instance[]): number {
  const { points, indices, used } = join(scene, instances);
  const size = sizeOfPoints(points, used);
  const pieceOf = connect(weld(points, used, TOUCHING * size), indices);
  const [kx, ky, kz] = WAVE.map((radians) => radians / size);
  const phases = new Float64Array(points.length / 3).map(
    (_, i) => kx * points[3 * i] + ky * points[3 * i + 1] + kz * points[3 * i + 2],
  );
  const [sines, cosines] = [phases.map(Math.sin), phases.map(Math.cos)];
  const addEdge = (sums: Float64Array, a: number, b: number) => {
    // The wave's mean along the edge.
    const turn = phases[b] - phases[a];
    const isShort = Math.abs(turn) < 1e-5;
    const real = isShort ? (cosines[a] + cosines[b]) / 2 : (sines[b] - sines[a]) / turn;
    const imaginary = isShort ? (sines[a] + sines[b]) / 2 : (cosines[a] - cosines[b]) / turn;
    for (let axis = 0; axis < 3; axis++) {
      const run = points[3 * b + axis] - points[3 * a + axis];
      sums[axis] += run * real;
      sums[axis + 3] += run * imaginary;
    }
  };
  const pieces = new Map<number, Float64Array>();
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const piece = pieceOf(indices[at]);
    const sums = pieces.get(piece) ?? new Float64Array(6);
    pieces.set(piece, sums);
    for (let i = 0; i < 3; i++) addEdge(sums, indices[at + i], indices[at + ((i + 1) % 3)]);
    area += areaOf(points, 3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]);
  }
  const gaps = [...pieces.values()].reduce((sum, sums) => sum + Math.hypot(...sums), 0);
  return area > 0 ? gaps / Math.hypot(kx, ky, kz) / area : 1;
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
