import { areaOf } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { ComputePass, PassSetup } from '../../frame/passes.ts';
import { type Run, splitRun } from '../../frame/runs.ts';
import { declareNodes, drawLists, emptyLists, NODE_BYTES, SPARE_NODES } from './lists.ts';

/** More pieces need a shorter queue and cull against a fresher depth, for a screen pass each. */
const PIECES = 8;

/** What a band must leave of the budget, for each pixel, for a queue of `forInterlock`. */
export const INTERLOCK_BYTES = 2 * NODE_BYTES;

export const INTERLOCK_DEPARTURE = `WebGPU has no pixel interlock, and spin locks are not portable. The geometry is drawn in ${PIECES} pieces; the fragments of each wait in a queue, and a compute pass runs the critical section for them in scene order. The queue counts as the method's memory.`;

/** Draws a frame's fragments into linked lists, a piece at a time, for a compute pass to take. */
export class FragmentQueue {
  private readonly runs: Run[];
  /** For each run, over the bands so far. */
  private readonly fragments: number[];

  /** For a critical section that takes its fragments from linked_list/queue.wesl. */
  static forInterlock(frame: Frame): FragmentQueue {
    return new FragmentQueue(frame, PIECES, true);
  }

  constructor(
    private readonly frame: Frame,
    pieces = 1,
    private readonly ordered = false,
  ) {
    this.runs = splitRun({ first: 0, count: frame.shot.primitives }, pieces);
    this.fragments = this.runs.map(() => 0);
  }

  /**
   * Has `consume` empty the lists of each piece before the next is drawn. The lists grow up to
   * `mostBytes`; a piece that needs more is drawn in halves.
   */
  async feed(consume: ComputePass & PassSetup, mostBytes: number): Promise<void> {
    const { frame, ordered } = this;
    const { band, conditions, resources, list } = consume;
    // One triangle has at most a fragment for each pixel, so halving must come to an end.
    const mostNodes = Math.max(areaOf(band), Math.floor(mostBytes / NODE_BYTES));
    const hint = JSON.stringify([consume.shader, conditions, consume.constants]);
    let nodesForPixel = frame.hints.get(hint) ?? 1;

    const queue = async (triangles: Run, firstTry: boolean): Promise<number> => {
      const nodes = Math.min(mostNodes, Math.ceil(nodesForPixel * areaOf(band)));
      const pass = { band, conditions, resources, list, triangles, nodes, firstTry, ordered };
      const lists = await drawLists(frame, pass);
      if (lists.complete) {
        await emptyLists(frame, { ...consume, resources: { ...resources, ...lists.resources } });
      } else {
        nodesForPixel = (SPARE_NODES * lists.fragments) / areaOf(band);
        const parts = splitRun(triangles, lists.fragments <= mostNodes ? 1 : 2);
        for (const part of parts) await queue(part, false);
      }
      return lists.fragments;
    };
    for (const [i, run] of this.runs.entries()) this.fragments[i] += await queue(run, true);
    declareNodes(frame, Math.max(...this.fragments));
    frame.hints.set(hint, nodesForPixel);
  }
}
