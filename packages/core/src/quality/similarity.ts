import { ssim } from '@blazediff/ssim/ssim';
import type { RgbaImage } from './image.ts';

/** The side of the Gaussian window of Wang et al., "Image Quality Assessment". */
const WINDOW = 11;

/** The SSIM of two opaque images' luma. The window shrinks to fit a small image, and stays odd. */
export function similarity(image: RgbaImage, exact: RgbaImage): number {
  const { width, height } = image;
  const room = Math.min(WINDOW, width, height);
  const windowSize = room % 2 === 1 ? room : room - 1;
  // The library sums in single precision, which can take near-identical images past 1.
  return Math.min(1, ssim(image.pixels, exact.pixels, undefined, width, height, { windowSize }));
}
