import type { Frame } from '../../frame/frame.ts';
import { zeroedBandBuffer } from './band-buffers.ts';
import type { SlotsSetup } from './k-nearest.ts';

/** A depth and a rank for each slot. */
export const CASCADE_BYTES = 8;

export const CASCADE_DEPARTURE =
  'Fragments of equal depth are kept apart. With no 64-bit atomics, that takes one more geometry pass in a frame that has any among its k nearest.';

const STEPS = ['depth test', 'store', 'store ties'];

/** Fills the slots with exactly the k nearest, by atomic depth tests. */
export async function cascade(frame: Frame, setup: SlotsSetup, k: number): Promise<void> {
  const resources = {
    ...setup.resources,
    depths: zeroedBandBuffer(frame, setup.band, 'slot depths', 4 * k),
    ranks: zeroedBandBuffer(frame, setup.band, 'slot ranks', 4 * k),
    tied: frame.zeroed('tied', 4),
  };
  const shader = 'multi_depth_test/cascade';
  const run = (step: number) =>
    frame.draw({ ...setup, name: STEPS[step], shader, shades: true, args: [step], resources });
  await run(0);
  await run(1);
  const [tied] = await frame.read(resources.tied);
  if (tied) await run(2);
}
