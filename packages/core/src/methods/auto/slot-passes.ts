import { areaOf } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import { MOST_WORKGROUPS, type Pass, type PassSetup } from '../../frame/passes.ts';
import type { SlotPlan } from './slot-plan.ts';

/** What the passes over one band's slots have in common. */
export type SlotSetup = PassSetup & Required<Pick<Pass, 'args'>>;

/** Half of a fragment: its key, or its colour and alpha. */
const HALF_BYTES = 8;

/** As in auto/empty.wesl and auto/leftovers.wesl. */
const WORKGROUP = 64;

export function allocateSlots(frame: Frame, { band, room }: Required<SlotPlan>): SlotSetup {
  const bytes = HALF_BYTES * (room.slots + room.nodes);
  const resources = {
    tileSlots: frame.upload('tile slots', room.table),
    keys: frame.buffer('fragments', bytes),
    paints: frame.buffer('nodes', bytes),
    links: frame.buffer('links', 4 * room.nodes),
    heads: frame.buffer('heads', 4 * areaOf(band)),
  };
  return { band, resources, args: [room.slots, room.nodes] };
}

/** The empty tiles, and after them the others. */
function listTiles(stored: Uint32Array): { list: Uint32Array; empty: number } {
  const list = new Uint32Array(stored.length);
  let empty = 0;
  for (let tile = 0; tile < stored.length; tile++) if (stored[tile] === 0) empty++;
  for (let tile = 0, front = 0, back = empty; tile < stored.length; tile++) {
    list[stored[tile] === 0 ? front++ : back++] = tile;
  }
  return { list, empty };
}

/** Blends every pixel of the band. `stored` has each tile's most layers, and `tally` each pixel's. */
export async function resolveSlots(
  frame: Frame,
  setup: SlotSetup,
  { stored, tally }: { stored: Uint32Array; tally: string },
): Promise<void> {
  const { list, empty } = listTiles(stored);
  const resources = {
    ...setup.resources,
    tiles: frame.upload('tile list', list),
    storedCounts: frame.frameBuffer(tally),
    leftovers: frame.buffer('leftovers', 4 * areaOf(setup.band)),
    leftoverCount: frame.zeroed('leftover count', 4),
  };
  /** Runs a shader over part of a list. With nothing to do it is still compiled, for later frames. */
  const run = async (shader: string, [start, end]: number[], perGroup = 1) => {
    const pass = { ...setup, shader, name: 'resolve', resources };
    if (start === end) await frame.compile(pass);
    for (let first = start; first < end; first += perGroup * MOST_WORKGROUPS) {
      const workgroups = Math.min(MOST_WORKGROUPS, Math.ceil((end - first) / perGroup));
      await frame.compute({ ...pass, args: [setup.args[0], first, end], workgroups });
    }
  };
  await run('auto/empty', [0, empty], WORKGROUP);
  await run('auto/resolve', [empty, list.length]);
  const [leftovers] = await frame.read(resources.leftoverCount);
  await run('auto/leftovers', [0, leftovers], WORKGROUP);
}
