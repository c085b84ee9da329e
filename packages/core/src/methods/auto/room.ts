import { areaOf, type Rect } from '../../frame/bands.ts';
import { recordTexels } from './constants.ts';
import type { Tallies } from './tallies.ts';

/** How much a band needs, or has room for: texels of records, nodes of lists, and listed blocks. */
export type Room = Pick<Tallies, 'records' | 'nodes' | 'blocks'>;

/** A rectangle of tiles, with what it is expected to need. That affects time and memory, never pixels. */
export interface Band {
  tiles: Rect;
  need: Room;
}

const KINDS = ['records', 'nodes', 'blocks'] as const;

/** What the shaders can address, and one submit get through in good time. */
const MOST: Room = { records: 2 ** 25, nodes: 2 ** 23, blocks: 2 ** 20 };
const LEAST: Room = { records: 2 ** 14, nodes: 2 ** 16, blocks: 2 ** 12 };

/** A moving camera seldom needs more than this many times what the last frame did. */
const HEADROOM = 1.5;

/** Bands are cut to fill this share of their room, and joined if they would fill less than JOINED. */
const FILLED = 0.8;
const JOINED = 0.7;

export const roomOf = (size: (kind: keyof Room) => number): Room => ({
  records: Math.ceil(size('records')),
  nodes: Math.ceil(size('nodes')),
  blocks: Math.ceil(size('blocks')),
});

/** There is a pick for every record. */
export const picksFor = ({ records }: Room) => Math.ceil(records / recordTexels(false));

export const bytesOf = (room: Room) =>
  16 * (room.records + picksFor(room)) + 12 * room.nodes + 8 * room.blocks;

/** How many times the room a need is, by the kind that is shortest. */
const excess = (need: Room, room: Room) =>
  Math.max(...KINDS.map((kind) => need[kind] / room[kind]));

/** Whether a single tile needs more than any band can have. */
export const isHopeless = ({ tiles, need }: Band) => areaOf(tiles) === 1 && excess(need, MOST) >= 1;

/** The room that some bands take in turn. It is within the budget, unless a single tile needs more. */
export function roomFor(bands: Band[], budget: number): Room {
  const most = (kind: keyof Room, among: Band[]) =>
    among.reduce((sum, { need }) => Math.max(sum, need[kind]), 0);
  const wanted = roomOf((kind) => Math.max(LEAST[kind], HEADROOM * most(kind, bands)));
  const share = Math.min(1, budget / bytesOf(wanted));
  const single = bands.filter(({ tiles }) => areaOf(tiles) === 1);
  return roomOf((kind) =>
    Math.min(MOST[kind], Math.max(share * wanted[kind], most(kind, single) + 2)),
  );
}

/** Cuts a band until each piece is expected to fit: into rows, and a single row across. */
export function cutToFit(band: Band, room: Room): Band[] {
  const { tiles, need } = band;
  const over = excess(need, room);
  if (over < 1 || areaOf(tiles) === 1) return [band];
  const [start, side] = tiles.height > 1 ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const count = Math.min(tiles[side], Math.ceil(over / FILLED));
  return Array.from({ length: count }, (_, i) => {
    const [from, to] = [i, i + 1].map((at) => Math.floor((at * tiles[side]) / count));
    const piece = { ...tiles, [start]: tiles[start] + from, [side]: to - from };
    return cutToFit(
      { tiles: piece, need: roomOf((kind) => (need[kind] * (to - from)) / tiles[side]) },
      room,
    );
  }).flat();
}

function union(a: Rect, b: Rect): Rect | undefined {
  if (a.x === b.x && a.width === b.width && a.y + a.height === b.y)
    return { ...a, height: a.height + b.height };
  if (a.y === b.y && a.height === b.height && a.x + a.width === b.x)
    return { ...a, width: a.width + b.width };
  return undefined;
}

/** Puts bands in order, and joins the neighbours that would fit the budget together. */
export function joinBands(bands: Band[], budget: number): Band[] {
  const joined: Band[] = [];
  for (const band of bands.toSorted((a, b) => a.tiles.y - b.tiles.y || a.tiles.x - b.tiles.x)) {
    let next = band;
    for (let last = joined.at(-1); last; last = joined.at(-1)) {
      const [tiles, before] = [union(last.tiles, next.tiles), last.need];
      const need = roomOf((kind) => before[kind] + next.need[kind]);
      if (!tiles || bytesOf(need) > JOINED * budget || excess(need, MOST) > JOINED) break;
      next = { tiles, need };
      joined.pop();
    }
    joined.push(next);
  }
  return joined;
}

/**
 * What a band that ran out of room is taken to need. Triangles without a record list no blocks, and
 * blocks that are not listed ask for no nodes, so those are scaled up. Culling fails along with the
 * lists, so where it is on, what was asked for is trusted only so far.
 */
export function needAfterOverflow(asked: Room, room: Room, culls: boolean): Room {
  const missing = (kind: keyof Room) => Math.max(1, asked[kind] / room[kind]);
  const factors = {
    records: 1,
    blocks: missing('records'),
    nodes: missing('records') * missing('blocks'),
  };
  const need = roomOf((kind) =>
    Math.min(asked[kind] * factors[kind] + 1, culls ? 3 * room[kind] : Infinity),
  );
  // The count of nodes can wrap around, and then tells nothing.
  return excess(need, room) >= 1 ? need : { ...need, nodes: 4 * room.nodes };
}
