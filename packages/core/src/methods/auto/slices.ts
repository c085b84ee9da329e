import { STYLE_FLAGS } from '../../frame/constants.ts';

/** The clusters that are drawn between two updates of the limits: see `Sweep` in auto/cells.wesl. */
export interface Slice {
  shares: [from: number, to: number];
  wanted: number;
  unwanted: number;
}

export const EVERYTHING: Slice = { shares: [0, 2], wanted: 0, unwanted: 0 };

/** Each slice costs a pass over the screen. */
const MOST_SLICES = 10;
const THINNEST = 1 / 512;
const LEAST_GROWTH = 1.7;
/** Marks cull within a slice too. */
const LEAST_OPAQUE_GROWTH = 2.5;

/**
 * Cuts a frame from front to back by its work, of which the share `cullable` is expected to go. The
 * first slice is a little less than what should show. Opaque surfaces come before any layer.
 */
export function planSlices(cullable: number, kinds: { layers: boolean; opaque: boolean }): Slice[] {
  const mixed = kinds.layers && kinds.opaque;
  const first = Math.min(1 / 4, Math.max(THINNEST, 1 - cullable));
  const growth = Math.max(
    kinds.layers ? LEAST_GROWTH : LEAST_OPAQUE_GROWTH,
    first ** (-1 / (MOST_SLICES - 1)),
  );
  const slices: Slice[] = mixed ? [{ ...EVERYTHING, unwanted: STYLE_FLAGS.LAYER }] : [];
  for (let [from, to] = [0, first]; from < 1; [from, to] = [to, to * growth]) {
    if (to > 0.7) to = 2;
    slices.push({ shares: [from, to], wanted: mixed ? STYLE_FLAGS.LAYER : 0, unwanted: 0 });
  }
  return slices;
}
