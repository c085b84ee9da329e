import type { NumberArray } from './number-list.ts';

/** Copies the items that `picks` names, of `width` numbers each, into `target`. */
export function gather<T extends NumberArray>(
  target: T,
  source: ArrayLike<number>,
  picks: Uint32Array,
  width: number,
): T {
  for (let i = 0; i < picks.length; i++) {
    const from = picks[i] * width;
    for (let j = 0; j < width; j++) target[i * width + j] = source[from + j];
  }
  return target;
}

/** `indices[picks[i]]` for each i. */
export function pick(indices: Uint32Array, picks: Uint32Array): Uint32Array {
  const picked = new Uint32Array(picks.length);
  for (let i = 0; i < picks.length; i++) picked[i] = indices[picks[i]];
  return picked;
}

/** 0, 1, 2, … with each number `repeats` times. */
export function sequence(length: number, repeats = 1): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i / repeats;
  return numbers;
}

export function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** An empty open-addressing table, at most half full with `entries`. It holds index + 1. */
export function hashTable(entries: number): Uint32Array {
  return new Uint32Array(2 ** Math.ceil(Math.log2(entries * 2 + 1)));
}

/** For each vertex, the first one at exactly the same position. */
export function weld(positions: Float32Array | Float64Array): Uint32Array {
  const welded = new Uint32Array(positions.length / 3);
  const table = hashTable(welded.length);
  const mask = table.length - 1;
  const point = new Float64Array(3);
  const words = new Int32Array(point.buffer);
  for (let vertex = 0; vertex < welded.length; vertex++) {
    // Adding zero turns -0 into 0.
    for (let axis = 0; axis < 3; axis++) point[axis] = positions[vertex * 3 + axis] + 0;
    welded[vertex] = vertex;
    if (Number.isNaN(point[0] + point[1] + point[2])) continue;
    let hash = 0;
    for (let i = 0; i < 6; i++) hash = mix(hash, words[i]);
    let slot = mix(hash, 0) & mask;
    for (; table[slot] > 0; slot = (slot + 1) & mask) {
      const at = (table[slot] - 1) * 3;
      const sameXy = positions[at] === point[0] && positions[at + 1] === point[1];
      if (sameXy && positions[at + 2] === point[2]) break;
    }
    if (table[slot] === 0) table[slot] = vertex + 1;
    welded[vertex] = table[slot] - 1;
  }
  return welded;
}

/**
 * For each corner, the first corner with the same vertex (below `vertices`) and the same index in
 * each of `attributes`: the corners that can be drawn as one vertex.
 */
export function matchCorners(
  corners: Uint32Array,
  vertices: number,
  attributes: Uint32Array[],
): Uint32Array {
  const sameAttributes = (a: number, b: number) => {
    for (let i = 0; i < attributes.length; i++) {
      if (attributes[i][a] !== attributes[i][b]) return false;
    }
    return true;
  };
  // Most corners match the first corner of their vertex. Only the others are hashed.
  const matches = new Uint32Array(corners.length);
  const firstOfVertex = new Uint32Array(vertices);
  const others = new Uint32Array(corners.length);
  let otherCount = 0;
  for (let corner = 0; corner < corners.length; corner++) {
    firstOfVertex[corners[corner]] ||= corner + 1;
    matches[corner] = firstOfVertex[corners[corner]] - 1;
    if (!sameAttributes(corner, matches[corner])) others[otherCount++] = corner;
  }
  const table = hashTable(otherCount);
  const mask = table.length - 1;
  for (const corner of others.subarray(0, otherCount)) {
    let hash = mix(0, corners[corner]);
    for (const attribute of attributes) hash = mix(hash, attribute[corner]);
    let slot = hash & mask;
    for (; table[slot] > 0; slot = (slot + 1) & mask) {
      const other = table[slot] - 1;
      if (corners[other] === corners[corner] && sameAttributes(corner, other)) break;
    }
    if (table[slot] === 0) table[slot] = corner + 1;
    matches[corner] = table[slot] - 1;
  }
  return matches;
}

/** Renumbers the vertices of parts that share a vertex list, in time linear in each part's size. */
export class Compactor {
  /** New index + 1 for each old one; all zero between calls. */
  private renumbered = new Uint32Array(0);

  /** `used` lists the old indices, all below `vertices`, in order of first use. */
  compact(old: Uint32Array, vertices: number): { indices: Uint32Array; used: Uint32Array } {
    if (this.renumbered.length < vertices) this.renumbered = new Uint32Array(vertices);
    const { renumbered } = this;
    const indices = new Uint32Array(old.length);
    const used = new Uint32Array(Math.min(old.length, vertices));
    let count = 0;
    for (let i = 0; i < old.length; i++) {
      if (renumbered[old[i]] === 0) {
        used[count++] = old[i];
        renumbered[old[i]] = count;
      }
      indices[i] = renumbered[old[i]] - 1;
    }
    for (let i = 0; i < count; i++) renumbered[used[i]] = 0;
    return { indices, used: used.subarray(0, count) };
  }
}
