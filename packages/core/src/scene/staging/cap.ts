import earcut from 'earcut';
import type { Vec3 } from '../../protocol/index.ts';
import { cross, dot, normalize } from '../vector.ts';
import { type Corner, samePoint } from './addition.ts';

// Fills the loops that a plane cuts out of a closed surface.

export type Rim = [from: Corner, to: Corner];

interface Loop {
  corners: Corner[];
  /** x and y for each corner, on the plane as it is seen from its normal's side. */
  flat: number[];
  /** Positive if it runs counter-clockwise. */
  area: number;
  box: number[];
}

/** A double has room enough that two points of floats all but never share one. */
const keyOf = (at: Corner) => at[0] + Math.SQRT2 * at[1] + Math.PI * at[2];

const gapBetween = (a: Corner, b: Corner) =>
  (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

/** Links rims that meet exactly. A chain ends where it closes, or at a crack. */
function chainsOf(rims: Rim[]): Corner[][] {
  const onward = new Map<number, Rim[]>();
  for (const rim of rims) {
    if (!onward.get(keyOf(rim[0]))?.push(rim)) onward.set(keyOf(rim[0]), [rim]);
  }
  const reached = new Set(rims.map((rim) => keyOf(rim[1])));
  // Chains that begin at a crack come first, so that each is found whole.
  const starts = [...[...onward.keys()].filter((key) => !reached.has(key)), ...onward.keys()];
  const chains: Corner[][] = [];
  for (const start of starts) {
    for (let rim = onward.get(start)?.pop(); rim; rim = onward.get(start)?.pop()) {
      const chain = [rim[0]];
      while (rim) {
        chain.push(rim[1]);
        rim = samePoint(rim[1], chain[0]) ? undefined : onward.get(keyOf(rim[1]))?.pop();
      }
      chains.push(chain);
    }
  }
  return chains;
}

/** Bridges each crack to the nearest start of a chain. */
function closeChains(chains: Corner[][]): Corner[][] {
  const isClosed = (chain: Corner[]) => samePoint(chain[0], chain[chain.length - 1]);
  const loops = chains.filter(isClosed).map((chain) => chain.slice(1));
  const open = chains.filter((chain) => !isClosed(chain)).sort((a, b) => a[0][0] - b[0][0]);
  const taken = new Uint8Array(open.length);
  const nearestTo = (end: Corner, own: number) => {
    let [best, least] = [own, gapBetween(end, open[own][0])];
    let [low, high] = [0, open.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (open[middle][0][0] < end[0]) low = middle + 1;
      else high = middle;
    }
    for (const [from, step] of [
      [low, 1],
      [low - 1, -1],
    ]) {
      for (let i = from; open[i] && (open[i][0][0] - end[0]) ** 2 < least; i += step) {
        const gap = gapBetween(end, open[i][0]);
        if (!taken[i] && gap < least) [best, least] = [i, gap];
      }
    }
    return best;
  };
  for (let first = 0; first < open.length; first++) {
    const pieces: Corner[][] = [];
    for (let i = first; !taken[i]; i = nearestTo(open[i][open[i].length - 1], first)) {
      taken[i] = 1;
      pieces.push(open[i]);
    }
    loops.push(pieces.flat());
  }
  return loops.filter((loop) => loop.length > 2);
}

function flatten(corners: Corner[], u: Vec3, v: Vec3): Loop {
  const flat = corners.flatMap(([x, y, z]) => [dot(u, [x, y, z]), dot(v, [x, y, z])]);
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  let area = 0;
  for (let at = 0, before = flat.length - 2; at < flat.length; before = at, at += 2) {
    area += ((flat[before] - flat[at]) * (flat[before + 1] + flat[at + 1] - 2 * flat[1])) / 2;
    for (const axis of [0, 1]) {
      box[axis] = Math.min(box[axis], flat[at + axis]);
      box[axis + 2] = Math.max(box[axis + 2], flat[at + axis]);
    }
  }
  return { corners, flat, area, box };
}

function holdsPoint({ flat }: Loop, x: number, y: number): boolean {
  let inside = false;
  for (let at = 0, before = flat.length - 2; at < flat.length; before = at, at += 2) {
    const [x0, y0, x1, y1] = [flat[before], flat[before + 1], flat[at], flat[at + 1]];
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
  }
  return inside;
}

/** Three of its corners vote, since a hole may touch what holds it. */
function holds(outer: Loop, { box, flat }: Loop): boolean {
  if ([0, 1].some((i) => box[i] < outer.box[i] || box[i + 2] > outer.box[i + 2])) return false;
  const votes = [0, 1, 2].map((third) => 2 * Math.floor((third * flat.length) / 6));
  return votes.filter((at) => holdsPoint(outer, flat[at], flat[at + 1])).length > 1;
}

export interface Cap {
  triangles: Corner[][];
  /** -1 if the surface faces inward, and so the cap too. */
  facing: number;
  /** With its holes. */
  outerArea: number;
}

/** The face that closes a surface along its rims, on a plane with this normal. */
export function capOf(rims: Rim[], normal: Vec3): Cap {
  const u = normalize(cross(normal, Math.abs(normal[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(normal, u);
  const loops = closeChains(chainsOf(rims))
    .map((corners) => flatten(corners, u, v))
    .filter(({ area }) => area !== 0)
    .sort((a, b) => Math.abs(a.area) - Math.abs(b.area));
  const facing = Math.sign(loops.at(-1)?.area ?? 1);
  const outers = loops.filter(({ area }) => area * facing > 0);
  const regions = new Map(outers.map((outer) => [outer, [outer]]));
  for (const hole of loops.filter(({ area }) => area * facing < 0)) {
    const outer = outers.find((each) => holds(each, hole));
    if (outer) regions.get(outer)?.push(hole);
    else regions.set(hole, [hole]);
  }

  const triangles = [...regions.values()].flatMap((region) => {
    const corners = region.flatMap((loop) => loop.corners);
    let count = 0;
    const ends = region.map((loop) => (count += loop.corners.length));
    // Earcut's triangles run counter-clockwise, whichever way the loops do.
    const indices = earcut(
      region.flatMap((loop) => loop.flat),
      ends.slice(0, -1),
    );
    return Array.from({ length: indices.length / 3 }, (_, i) =>
      (facing > 0 ? [0, 1, 2] : [0, 2, 1]).map((corner) => corners[indices[3 * i + corner]]),
    );
  });
  return {
    triangles,
    facing,
    outerArea: outers.reduce((sum, { area }) => sum + Math.abs(area), 0),
  };
}
