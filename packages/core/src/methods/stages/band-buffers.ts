import { areaOf, type Rect } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Slice } from '../../gpu/pool.ts';

/** A buffer of `bytes` for each pixel of a band, which the frame needs for each of its own. */
export function bandBuffer(frame: Frame, band: Rect, name: string, bytes: number): Slice {
  frame.needs.declare(name, bytes * areaOf(frame.whole));
  return frame.buffer(name, bytes * areaOf(band));
}

/** The same, all zeros when the next pass begins. */
export function zeroedBandBuffer(frame: Frame, band: Rect, name: string, bytes: number): Slice {
  frame.needs.declare(name, bytes * areaOf(frame.whole));
  return frame.zeroed(name, bytes * areaOf(band));
}
