import type { Rect } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Slice } from '../../gpu/pool.ts';
import { zeroedBandBuffer } from './band-buffers.ts';

/**
 * Marks which of 32 × `words` depth intervals hold a fragment. The map lies in the memory of
 * `fragments`, so it must be used up before any are stored. Needs the depth ranges.
 */
export async function fillOccupancy(frame: Frame, band: Rect, words: number): Promise<Slice> {
  const occupancy = zeroedBandBuffer(frame, band, 'fragments', 4 * words);
  await frame.draw({
    name: 'occupancy fill',
    shader: 'occupancy/fill',
    shades: false,
    band,
    constants: { WORDS: words },
    resources: { occupancy },
  });
  return occupancy;
}

/** Sets `cullLimits` to a depth that each pixel's `k` nearest fragments do not lie beyond. */
export async function limitByOccupancy(
  frame: Frame,
  band: Rect,
  k: number,
  d: number,
): Promise<void> {
  const occupancy = await fillOccupancy(frame, band, d);
  await frame.compute({
    name: 'occupancy count',
    shader: 'occupancy/count',
    band,
    constants: { SLOTS: k, WORDS: d },
    resources: { occupancy },
  });
}
