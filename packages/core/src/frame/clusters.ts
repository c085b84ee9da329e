import type { Vec3 } from '../protocol/index.ts';
import type { Rect } from './bands.ts';
import type { HalfSpace, Lens } from './lens.ts';

const CLUSTER_TRIANGLES = 128;

/** A run of triangles. */
export interface Run {
  first: number;
  count: number;
}

function overlap(a: Run, b: Run): Run {
  const first = Math.max(a.first, b.first);
  return { first, count: Math.min(a.first + a.count, b.first + b.count) - first };
}

/** `positions` has nine numbers for each triangle. */
function longestEdge(positions: Float32Array): number {
  let most = 0;
  for (let from = 0; from < positions.length; from += 3) {
    const to = from % 9 === 6 ? from - 6 : from + 3;
    let squared = 0;
    for (let i = 0; i < 3; i++) squared += (positions[to + i] - positions[from + i]) ** 2;
    most = Math.max(most, squared);
  }
  return Math.sqrt(most);
}

/** Bounding boxes of consecutive triangles, by which geometry outside a band is skipped. */
export class Clusters {
  /** Each cluster's centre, then its half-extent. */
  private readonly boxes: Float64Array;
  private readonly longestEdges: Float64Array;

  /** `positions` has nine numbers for each triangle of the scene. */
  constructor(
    positions: Float32Array,
    readonly run: Run,
  ) {
    this.boxes = new Float64Array(Math.ceil(run.count / CLUSTER_TRIANGLES) * 6);
    this.longestEdges = new Float64Array(this.boxes.length / 6);
    for (let cluster = 0; cluster * 6 < this.boxes.length; cluster++) {
      const { first, count } = this.runOf(cluster);
      this.longestEdges[cluster] = longestEdge(positions.subarray(9 * first, 9 * (first + count)));
      for (let axis = 0; axis < 3; axis++) {
        let min = Infinity;
        let max = -Infinity;
        for (let at = first * 9 + axis; at < (first + count) * 9; at += 3) {
          min = Math.min(min, positions[at]);
          max = Math.max(max, positions[at]);
        }
        this.boxes[cluster * 6 + axis] = (min + max) / 2;
        this.boxes[cluster * 6 + 3 + axis] = (max - min) / 2;
      }
    }
  }

  /**
   * The triangles, out of `among`, that may lie within all the half-spaces: in order, and in as few
   * runs as possible.
   */
  within(frustum: HalfSpace[], among = this.run): Run[] {
    const runs: Run[] = [];
    for (let cluster = 0; cluster * 6 < this.boxes.length; cluster++) {
      const run = overlap(this.runOf(cluster), among);
      if (run.count <= 0 || !frustum.every((half) => this.reaches(cluster, half))) continue;
      const last = runs.at(-1);
      if (last && last.first + last.count === run.first) last.count += run.count;
      else runs.push(run);
    }
    return runs;
  }

  /** Whether all triangles in view surely lie past the near plane, and span at most `pixels`. */
  areSmall(lens: Lens, view: Rect, pixels: number): boolean {
    const [frustum, { normal, offset }] = [lens.frustum(view), lens.ahead];
    return this.longestEdges.every(
      (edge, cluster) =>
        lens.mostPixelsAcross(edge, this.extreme(cluster, normal, -1) - offset) <= pixels ||
        !frustum.every((half) => this.reaches(cluster, half)),
    );
  }

  private runOf(cluster: number): Run {
    const skipped = cluster * CLUSTER_TRIANGLES;
    const count = Math.min(CLUSTER_TRIANGLES, this.run.count - skipped);
    return { first: this.run.first + skipped, count };
  }

  /** The most, or with `side` -1 the least, that a cluster's box comes to along `normal`. */
  private extreme(cluster: number, normal: Vec3, side: 1 | -1): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const at = cluster * 6 + axis;
      sum += normal[axis] * this.boxes[at] + side * Math.abs(normal[axis]) * this.boxes[at + 3];
    }
    return sum;
  }

  private reaches(cluster: number, { normal, offset }: HalfSpace): boolean {
    // The slack covers the GPU's rounding, which at high zoom can exceed a pixel.
    return this.extreme(cluster, normal, 1) >= offset - 1e-5 * (1 + Math.abs(offset));
  }
}
