import { overlap, type Run, type RunBoxes, splitRun } from './runs.ts';
import type { Batch } from './styles.ts';

export interface Draw extends Run {
  batch: Batch;
}

export type Showing = ReturnType<RunBoxes['within']>;

/** In triangles. A system resets a GPU that takes two seconds over one submit. */
export const MOST_WORK = 2 ** 22;

/**
 * What a geometry pass draws of some batches, or of their triangles `among` these: in scene order,
 * and cut into submits of bounded work. There is always one, since a pass may have targets to clear.
 */
export function planDraws(batches: Batch[], showing: Showing, among?: Run): Draw[][] {
  const submits: Draw[][] = [[]];
  let load = 0;
  const add = (batch: Batch, { first, count }: Run, work: number) => {
    if (load > 0 && load + work > MOST_WORK) {
      submits.push([]);
      load = 0;
    }
    load += work;
    const draws = submits[submits.length - 1];
    const last = draws.at(-1);
    if (last?.batch === batch && last.first + last.count === first) last.count += count;
    else draws.push({ batch, first, count });
  };
  for (const batch of batches) {
    for (const run of showing(among ? overlap(batch, among) : batch)) {
      for (const piece of splitRun(run, Math.ceil(run.work / MOST_WORK))) {
        add(batch, piece, (run.work * piece.count) / run.count);
      }
    }
  }
  return submits;
}
