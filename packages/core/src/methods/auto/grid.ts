import { inTiles, type Rect } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';

/** A frame's size in the cells of auto/cells.wesl, and a cell's side in pixels. */
export function cellsOf({ whole, shot }: Frame) {
  const side = shot.sampleOffsets.length > 1 ? 1 : 2;
  return { side, width: Math.ceil(whole.width / side), height: Math.ceil(whole.height / side) };
}

/** All of a frame's tiles of cells. */
export const tilesOf = (frame: Frame): Rect => ({ x: 0, y: 0, ...inTiles(cellsOf(frame)) });
