/** A frame's channels, and those of its exact image. */
export interface Judged {
  pixels: Uint8Array;
  exact: Uint8Array;
}

/**
 * How much the error changes from one frame to the next: the sum, over the channels from `start` to
 * `end`, of the change in the frame less the change in the exact image, in 8-bit steps. An error
 * that stands still adds nothing, and neither does the motion itself.
 */
export function flickerSum(before: Judged, after: Judged, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) {
    sum += Math.abs(after.pixels[at] - after.exact[at] - (before.pixels[at] - before.exact[at]));
  }
  return sum;
}
