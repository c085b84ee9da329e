import type { Frame } from '../../frame/frame.ts';
import type { ComputePass, PassSetup } from '../../frame/passes.ts';
import type { Run } from '../../frame/runs.ts';
import type { Slice } from '../../gpu/pool.ts';
import { zeroedBandBuffer } from './band-buffers.ts';
import { FRAGMENT_BYTES } from './bins.ts';

const LINK_BYTES = 4;

/** A fragment and its link. */
export const NODE_BYTES = FRAGMENT_BYTES + LINK_BYTES;

/** Linked lists start with this many more nodes than the last frame needed. */
export const SPARE_NODES = 1.2;

export interface Lists {
  resources: Record<'heads' | 'links' | 'nodes', Slice>;
  /** The fragments that asked for a node. */
  fragments: number;
  /** Whether all of them got one. */
  complete: boolean;
}

export interface ListPass extends PassSetup {
  triangles?: Run;
  nodes: number;
  /** False when the same fragments are drawn again after an overflow. */
  firstTry: boolean;
  /** Whether the lists are to be taken in scene order, for which each has a second head. */
  ordered?: boolean;
}

/** Says how many nodes the frame needs at once, whatever room was guessed for them. */
export function declareNodes(frame: Frame, nodes: number): void {
  frame.needs.declare('links', LINK_BYTES * nodes);
  frame.needs.declare('nodes', FRAGMENT_BYTES * nodes);
}

/** Draws fragments into a linked list for each pixel of a band. */
export async function drawLists(
  frame: Frame,
  { nodes, firstTry, ordered, ...pass }: ListPass,
): Promise<Lists> {
  const resources = {
    heads: zeroedBandBuffer(frame, pass.band, 'heads', LINK_BYTES * (ordered ? 2 : 1)),
    links: frame.buffer('links', LINK_BYTES * nodes),
    nodes: frame.buffer('nodes', FRAGMENT_BYTES * nodes),
  };
  const allocator = frame.zeroed('word', 16);
  await frame.draw({
    ...pass,
    name: 'store',
    shader: 'linked_list/append',
    shades: true,
    args: [nodes, Number(firstTry)],
    resources: { ...pass.resources, ...resources, allocator },
  });
  const [needed, taken] = await frame.read(allocator);
  return { resources, fragments: Math.max(needed, taken), complete: needed === 0 };
}

/** Runs a pass that takes a stride of each list, until all are empty. */
export async function emptyLists(frame: Frame, pass: ComputePass): Promise<void> {
  const stride = (unfinished: Slice) =>
    frame.compute({ ...pass, resources: { ...pass.resources, unfinished } });
  while (await frame.readWord(stride));
}
