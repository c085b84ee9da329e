import { areaOf, type Rect } from '../../frame/bands.ts';
import { TILE } from '../../frame/constants.ts';
import type { Frame } from '../../frame/frame.ts';
import { type Chain, recordTexels } from './constants.ts';
import { tilesOf } from './grid.ts';
import { type Band, roomOf } from './room.ts';
import { type Strategy, StrategyChooser } from './strategy.ts';

/** What the last frame of a kind left for the next. It guides sizes and choices, never pixels. */
export interface History {
  chooser: StrategyChooser;
  /** By the strategy that they were drawn with. */
  bands: Partial<Record<Strategy, Band[]>>;
  /** The share of its work that could not be seen; undefined before there has been a frame. */
  cullable?: number;
  chain?: Chain;
}

/** Previews come in a few sizes, and a scene may have several viewers. */
const MOST_KINDS = 16;

const histories = new WeakMap<
  Frame['hints'],
  Map<string, History & { look: string; tiles: Rect }>
>();

/** One band, with room for a few layers. Too little costs only a second try, which finds what is needed. */
export function firstBands(frame: Frame): Band[] {
  const tiles = tilesOf(frame);
  const cells = areaOf(tiles) * TILE * TILE;
  const triangles = Math.min(frame.shot.primitives, 3 * cells);
  const records = triangles * recordTexels(frame.scene.isColored);
  return [
    { tiles, need: { records, nodes: cells + 2 * triangles, blocks: Math.ceil(cells / 16) } },
  ];
}

/** The bands of a frame of another size, as one. */
function resized(bands: Band[], from: Rect, tiles: Rect): Band[] {
  const growth = areaOf(tiles) / areaOf(from);
  const factors = {
    records: Math.max(1, Math.sqrt(growth)),
    nodes: Math.max(growth, Math.sqrt(growth)),
    blocks: growth,
  };
  return [
    {
      tiles,
      need: roomOf((kind) => factors[kind] * bands.reduce((sum, { need }) => sum + need[kind], 0)),
    },
  ];
}

/** The history of frames like this one. A new size starts from the last frame of another size. */
export function historyOf(frame: Frame, rasteriser: string): History {
  const { hints, shot, strip } = frame;
  const { opacity, backfaces, height, samples } = shot.request;
  const look = JSON.stringify([
    opacity,
    backfaces,
    rasteriser,
    strip.y / height,
    strip.height / height,
  ]);
  const key = [look, strip.width, strip.height, samples].join();
  const kinds = histories.get(hints) ?? new Map<string, History & { look: string; tiles: Rect }>();
  histories.set(hints, kinds);

  const start = () => {
    const tiles = tilesOf(frame);
    const like = [...kinds.values()].findLast((other) => other.look === look);
    const bands = like
      ? Object.entries(like.bands).map(([name, old]) => [name, resized(old, like.tiles, tiles)])
      : [];
    return {
      ...like,
      look,
      tiles,
      bands: Object.fromEntries(bands),
      chooser: new StrategyChooser(),
    };
  };
  const history = kinds.get(key) ?? start();
  kinds.delete(key);
  kinds.set(key, history);
  const [oldest] = kinds.keys();
  if (kinds.size > MOST_KINDS) kinds.delete(oldest);
  return history;
}
