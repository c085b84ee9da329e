import type { Rect } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Pass } from '../../frame/passes.ts';
import type { Slice } from '../../gpu/pool.ts';
import { zeroedBandBuffer } from './band-buffers.ts';
import { emptyReaches, listInReach } from './reaches.ts';

/**
 * Marks which of 32 × `words` depth intervals hold a fragment. The map lies in the memory of
 * `fragments`, so it must be used up before any are stored. Needs the depth ranges.
 */
export async function fillOccupancy(
  frame: Frame,
  band: Rect,
  words: number,
  conditions?: Pass['conditions'],
): Promise<Slice> {
  const occupancy = zeroedBandBuffer(frame, band, 'fragments', 4 * words);
  await frame.draw({
    name: 'occupancy fill',
    shader: 'occupancy/fill',
    shades: false,
    band,
    conditions,
    constants: { WORDS: words },
    resources: { occupancy },
  });
  return occupancy;
}

/**
 * Tallies the layers, and sets `cullLimits` to a depth that each pixel's `k` nearest fragments do not
 * lie beyond. Gives the primitives that are still worth drawing.
 */
export async function cullByOccupancy(
  frame: Frame,
  band: Rect,
  k: number,
  d: number,
): Promise<Uint32Array> {
  const occupancy = await fillOccupancy(frame, band, d, { TALLIES: true });
  const reaches = emptyReaches(frame, band);
  await frame.compute({
    name: 'occupancy count',
    shader: 'occupancy/count',
    band,
    constants: { SLOTS: k, WORDS: d },
    resources: { occupancy, reaches },
  });
  return listInReach(frame, band, reaches);
}
