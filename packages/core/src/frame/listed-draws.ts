import { MOST_WORK, type Showing } from './draws.ts';
import { cornersOf } from './geometry.ts';
import { drawAlike } from './paints.ts';
import { overlap, type Run } from './runs.ts';
import type { Batch } from './styles.ts';

export interface ListedSubmit {
  indices: Uint32Array;
  /** Runs of the indices, each with a batch that is drawn as it is. */
  draws: (Run & { batch: Batch })[];
}

const shareACall = (a: Batch, b: Batch) =>
  a === b ||
  (a.strokes === b.strokes &&
    a.cullsBackFaces === b.cullsBackFaces &&
    drawAlike(a.material, b.material));

/**
 * As `planDraws`, but of the primitives in `list` and in its order. Each submit has indices, which
 * stand in for the vertex numbers of a plain draw, so the vertex shader needs to know nothing of it.
 */
export function* planListedDraws(
  batches: Batch[],
  showing: Showing,
  list: Uint32Array,
  among?: Run,
): Generator<ListedSubmit> {
  const runs = batches.flatMap((batch) =>
    showing(among ? overlap(batch, among) : batch).map((run) => ({ ...run, batch })),
  );
  // For each primitive, one more than the index of its run, or zero if it is not to be drawn.
  const runOf = new Uint32Array(runs.reduce((end, run) => Math.max(end, run.first + run.count), 0));
  for (const [i, { first, count }] of runs.entries()) runOf.fill(i + 1, first, first + count);
  const mostCorners = batches.reduce((most, batch) => Math.max(most, cornersOf(batch)), 0);
  const indices = new Uint32Array(mostCorners * Math.min(list.length, MOST_WORK));

  let next = 0;
  do {
    const draws: ListedSubmit['draws'] = [];
    let [used, load] = [0, 0];
    for (; next < list.length && load < MOST_WORK; next++) {
      const number = list[next];
      if (!runOf[number]) continue;
      const { batch, work, count } = runs[runOf[number] - 1];
      load += Math.max(1, work / count);
      const last = draws[draws.length - 1];
      const corners = cornersOf(batch);
      if (last && shareACall(last.batch, batch)) last.count += corners;
      else draws.push({ batch, first: used, count: corners });
      for (let corner = 0; corner < corners; corner++) indices[used++] = corners * number + corner;
    }
    yield { draws, indices: indices.subarray(0, used) };
  } while (next < list.length);
}
