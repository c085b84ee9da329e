import { areaOf } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { ComputePass, PassSetup } from '../../frame/passes.ts';
import { type Run, splitRun } from '../../frame/runs.ts';
import type { Slice } from '../../gpu/pool.ts';
import { FRAGMENT_BYTES } from './bins.ts';

/** A fragment and its link. */
export const NODE_BYTES = FRAGMENT_BYTES + 4;

/** Linked lists start with this many more nodes than the last frame needed. */
export const SPARE_NODES = 1.2;

export interface Lists {
  resources: Record<'heads' | 'links' | 'nodes', Slice>;
  /** Zero if every fragment got a node; otherwise how many nodes it would have taken. */
  needed: number;
}

export interface ListPass extends PassSetup {
  triangles?: Run;
  nodes: number;
  /** False when the same fragments are drawn again after an overflow. */
  firstTry: boolean;
}

/** Draws fragments into a linked list for each pixel of a band. */
export async function drawLists(frame: Frame, { nodes, firstTry, ...pass }: ListPass) {
  const resources: Lists['resources'] = {
    heads: frame.zeroed('heads', 4 * areaOf(pass.band)),
    links: frame.buffer('links', 4 * nodes),
    nodes: frame.buffer('nodes', FRAGMENT_BYTES * nodes),
  };
  const needed = await frame.readWord((allocator) =>
    frame.draw({
      ...pass,
      name: 'store',
      shader: 'linked_list/append',
      shades: true,
      args: [nodes, Number(firstTry)],
      resources: { ...pass.resources, ...resources, allocator },
    }),
  );
  return { resources, needed } satisfies Lists;
}

/** Runs a pass that takes a stride of each list, until all are empty. */
export async function emptyLists(frame: Frame, pass: ComputePass): Promise<void> {
  const stride = (unfinished: Slice) =>
    frame.compute({ ...pass, resources: { ...pass.resources, unfinished } });
  while (await frame.readWord(stride));
}

/**
 * Queues the fragments of each run of triangles in lists, and has `consume` empty them before the
 * next run is drawn. The lists grow up to `mostBytes`; a run that needs more is drawn in halves.
 */
export async function queueFragments(
  frame: Frame,
  runs: Run[],
  mostBytes: number,
  consume: ComputePass & PassSetup,
): Promise<void> {
  const { band, conditions, resources } = consume;
  // One triangle has at most a fragment for each pixel, so halving must come to an end.
  const mostNodes = Math.max(areaOf(band), Math.floor(mostBytes / NODE_BYTES));
  const hint = JSON.stringify([consume.shader, conditions, consume.constants]);
  let nodesForPixel = frame.scene.hints.get(hint) ?? 1;

  const queue = async (triangles: Run, firstTry: boolean): Promise<void> => {
    const nodes = Math.min(mostNodes, Math.ceil(nodesForPixel * areaOf(band)));
    const pass = { band, conditions, resources, triangles, nodes, firstTry };
    const lists = await drawLists(frame, pass);
    if (lists.needed === 0) {
      return emptyLists(frame, { ...consume, resources: { ...resources, ...lists.resources } });
    }
    nodesForPixel = (SPARE_NODES * lists.needed) / areaOf(band);
    if (lists.needed <= mostNodes) return queue(triangles, false);
    for (const half of splitRun(triangles, 2)) await queue(half, false);
  };
  for (const run of runs) await queue(run, true);
  frame.scene.hints.set(hint, nodesForPixel);
}
