import { type CountedBand, joinBands, type Rect, TILE } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import { FRAGMENT_BYTES } from '../stages/bins.ts';
import { NODE_BYTES } from '../stages/lists.ts';
import { type TileDepths, widen } from './tile-depths.ts';

/** Resolving takes turns of a loop by the square of the depth; this many stay within llvmpipe's. */
export const MOST_LAYERS = 640;

/** As in auto/slots.wesl. */
const FIRST_SLOT_BITS = 22;
const TILE_PIXELS = TILE * TILE;

/** The most of the budget that slots take. The rest is for fragments that spill. */
const SLOT_SHARE = 0.9;
const FEWEST_NODES = 2 ** 14;

/** The room for the fragments of a band of whole tile rows. */
export interface SlotPlan {
  band: Rect;
  /** Undefined if the band is too deep for slots, or one row of tiles is over the budget. */
  room?: {
    /** `tileSlots` in auto/slots.wesl. */
    table: Uint32Array;
    slots: number;
    nodes: number;
  };
}

function tileRows(rows: Rect, { width, height, depths }: TileDepths): CountedBand[] {
  return Array.from({ length: height }, (_, row) => {
    const y = rows.y + row * TILE;
    const band = { ...rows, y, height: Math.min(TILE, rows.y + rows.height - y) };
    let [fragments, maxLayers] = [0, 0];
    for (let tile = row * width; tile < (row + 1) * width; tile++) {
      fragments += depths[tile] * TILE_PIXELS;
      maxLayers = Math.max(maxLayers, depths[tile]);
    }
    return { ...band, fragments, maxLayers };
  });
}

function packTable(depths: Uint32Array): Uint32Array {
  const table = new Uint32Array(depths.length);
  for (let tile = 0, first = 0; tile < depths.length; first += depths[tile++]) {
    table[tile] = (depths[tile] << FIRST_SLOT_BITS) | first;
  }
  return table;
}

/** Lays out slots for whole rows of a frame, in as few bands as the budget allows. */
export function planSlots(frame: Frame, rows: Rect, expected: TileDepths): SlotPlan[] {
  // A fragment's two halves are in a binding each.
  const addressable = 2 ** FIRST_SLOT_BITS * TILE_PIXELS * FRAGMENT_BYTES;
  const budget = Math.min(frame.totalBudget, 2 * frame.budget, addressable);
  const mostSlots = (SLOT_SHARE * budget) / FRAGMENT_BYTES;
  const layOut = (tiles: TileDepths) => ({
    ...tiles,
    bands: joinBands(tileRows(rows, tiles), 'height', mostSlots),
  });
  const roomy = layOut(widen(expected));
  const tight = roomy.bands.length > 1 ? layOut(expected) : roomy;
  const { bands, depths, width } = tight.bands.length < roomy.bands.length ? tight : roomy;

  return bands.map(({ fragments: slots, maxLayers, ...band }) => {
    if (slots > mostSlots || maxLayers > MOST_LAYERS) return { band };
    const own = depths.subarray(((band.y - rows.y) / TILE) * width);
    const tiles = own.subarray(0, Math.ceil(band.height / TILE) * width);
    const spare = Math.floor((budget - slots * FRAGMENT_BYTES) / NODE_BYTES);
    const nodes = Math.min(spare, Math.max(FEWEST_NODES, slots / 2));
    return { band, room: { table: packTable(tiles), slots, nodes } };
  });
}
