import { mixHash } from '../weld.ts';

const SLOTS = 2 ** 16;

/**
 * Merges lines that are too short to tell apart. Their ends move to the first end that fell into the
 * same cell of a grid. It forgets a cell when another takes its slot, which only merges less.
 */
export class Thinner {
  private readonly cells = new Int32Array(SLOTS);
  private readonly points = new Float64Array(3 * SLOTS);
  private readonly pairs = new Int32Array(SLOTS);

  constructor(private readonly side: number) {}

  /** Moves the two ends, and tells whether anything new is left between them. */
  keeps(ends: Float64Array): boolean {
    const square = (ends[3] - ends[0]) ** 2 + (ends[4] - ends[1]) ** 2 + (ends[5] - ends[2]) ** 2;
    if (square >= (3 * this.side) ** 2) return true;
    const a = this.snap(ends, 0);
    const b = this.snap(ends, 3);
    const pair = mixHash(mixHash(1, Math.min(a, b)), Math.max(a, b));
    if (a === b || this.pairs[pair & (SLOTS - 1)] === pair) return false;
    this.pairs[pair & (SLOTS - 1)] = pair;
    return true;
  }

  private snap(ends: Float64Array, at: number): number {
    let cell = 1;
    for (let i = 0; i < 3; i++) cell = mixHash(cell, Math.round(ends[at + i] / this.side));
    const slot = cell & (SLOTS - 1);
    const { points, side } = this;
    let isKnown = this.cells[slot] === cell;
    for (let i = 0; i < 3; i++) isKnown &&= Math.abs(points[3 * slot + i] - ends[at + i]) <= side;
    this.cells[slot] = cell;
    for (let i = 0; i < 3; i++) {
      if (isKnown) ends[at + i] = points[3 * slot + i];
      else points[3 * slot + i] = ends[at + i];
    }
    return cell;
  }
}
