import type { Mesh } from '../../scene/build-scene.ts';
import { hashTable, mix, pick, weld } from './indexing.ts';
import { NumberList } from './number-list.ts';

/** Where each face's corners start, and after them where the last face's end. */
export function startsOf(sizes: Uint32Array): Uint32Array {
  const starts = new Uint32Array(sizes.length + 1);
  for (let face = 0; face < sizes.length; face++) starts[face + 1] = starts[face] + sizes[face];
  return starts;
}

/** Faces with more corners are sorted to be compared; for fewer, searching is faster. */
const SMALL_FACE = 8;

/** For each face, the first one with the same vertices in any order, which may be itself. */
export function matchFaces(corners: Uint32Array, starts: Uint32Array): Uint32Array {
  const matches = new Uint32Array(starts.length - 1);
  const hashes = new Int32Array(matches.length);
  const table = hashTable(matches.length);
  const mask = table.length - 1;
  const sorted = (face: number) => corners.slice(starts[face], starts[face + 1]).sort();
  const holds = (face: number, vertex: number) => {
    for (let at = starts[face]; at < starts[face + 1]; at++)
      if (corners[at] === vertex) return true;
    return false;
  };
  const same = (a: number, b: number) => {
    const size = starts[a + 1] - starts[a];
    if (hashes[a] !== hashes[b] || size !== starts[b + 1] - starts[b]) return false;
    if (size > SMALL_FACE) return sorted(a).join() === sorted(b).join();
    for (let at = starts[a]; at < starts[a + 1]; at++) if (!holds(b, corners[at])) return false;
    return true;
  };
  for (let face = 0; face < matches.length; face++) {
    let hash = 0;
    for (let at = starts[face]; at < starts[face + 1]; at++) {
      hash = (hash + mix(mix(1, corners[at]), 0)) | 0;
    }
    hashes[face] = hash;
    let slot = mix(hash, 0) & mask;
    while (table[slot] > 0 && !same(face, table[slot] - 1)) slot = (slot + 1) & mask;
    table[slot] ||= face + 1;
    matches[face] = table[slot] - 1;
  }
  return matches;
}

/** Whether the edges cancel, weighed so that they do not merely because a surface is closed. */
function edgesCancel(positions: Float64Array, corners: Uint32Array, starts: Uint32Array): boolean {
  const words = new Int32Array(new Float32Array(positions).map((value) => value + 0).buffer);
  const hashAt = (at: number) => {
    const from = corners[at] * 3;
    return mix(mix(mix(1, words[from]), words[from + 1]), words[from + 2]);
  };
  let total = 0;
  for (let face = 0; face + 1 < starts.length; face++) {
    let weight = 0;
    let turn = 0;
    let previous = hashAt(starts[face + 1] - 1);
    for (let at = starts[face]; at < starts[face + 1]; at++) {
      const hash = hashAt(at);
      weight = (weight + hash) | 0;
      turn = (turn + mix(mix(0, previous), hash) - mix(mix(0, hash), previous)) | 0;
      previous = hash;
    }
    total = (total + Math.imul(mix(weight, 0) | 1, turn)) | 0;
  }
  return total === 0;
}

/** Whether every face lies back to back with another. */
export function isDoubled(positions: Float64Array, corners: Uint32Array, sizes: Uint32Array) {
  if (sizes.length % 2 === 1) return false;
  const starts = startsOf(sizes);
  if (!edgesCancel(positions, corners, starts)) return false;
  const counts = new Uint32Array(sizes.length);
  for (const match of matchFaces(pick(weld(positions), corners), starts)) counts[match]++;
  return counts.every((count) => count % 2 === 0);
}

/** As `isDoubled`, for the triangles of some meshes together. */
export function areDoubled(meshes: Mesh[]): boolean {
  const [points, corners] = [new NumberList(Float64Array), new NumberList(Uint32Array)];
  for (const { positions, indices } of meshes) {
    for (let i = 0; i < indices.length; i++) corners.push(points.length / 3 + indices[i]);
    for (let i = 0; i < positions.length; i++) points.push(positions[i]);
  }
  return isDoubled(
    points.toArray(),
    corners.toArray(),
    new Uint32Array(corners.length / 3).fill(3),
  );
}

/** For a mesh whose back is another's front, as SketchUp writes a material for each side. */
export function oneSided(mesh: Mesh): Mesh {
  if ((mesh.kind ?? 'triangles') !== 'triangles') return mesh;
  return { ...mesh, material: { ...mesh.material, doubleSided: false } };
}
