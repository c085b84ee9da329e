import type { Quality } from '../protocol/index.ts';
import { differenceOf } from './difference.ts';
import { meanFlip } from './flip.ts';
import { hasTransparency, overGrey, type RgbaImage } from './image.ts';
import { similarity } from './similarity.ts';

/** An error of one step is rounding, which exact methods are allowed too. */
const TOLERANCE = 1;

/**
 * Measures an image against the exact one of the same size, of which `coveredPixels` show a surface.
 * PSNR is over all pixels, and counts alpha as a channel only if either image has transparency.
 */
export function measureQuality(image: RgbaImage, exact: RgbaImage, coveredPixels: number): Quality {
  const { errors, squares } = differenceOf(image, exact);
  let [wrong, maxError] = [0, 0];
  for (let i = 0; i < errors.length; i++) {
    if (errors[i] > TOLERANCE) wrong++;
    maxError = Math.max(maxError, errors[i]);
  }
  const withAlpha = hasTransparency(image) || hasTransparency(exact);
  const meanSquare = squares / (errors.length * (withAlpha ? 4 : 3));
  // One backdrop alone would hide errors in its colour, so these are the mean over black and white.
  const pairs = withAlpha
    ? [0, 255].map((grey) => [overGrey(image, grey), overGrey(exact, grey)])
    : [[image, exact]];
  const mean = (measure: typeof similarity) =>
    pairs.reduce((sum, [one, other]) => sum + measure(one, other), 0) / pairs.length;
  return {
    // A wrong pixel is covered in at least one of the images, so the share cannot pass 1.
    epr: wrong / Math.max(coveredPixels, wrong, 1),
    psnr: squares === 0 ? null : 10 * Math.log10(255 ** 2 / meanSquare),
    ssim: mean(similarity),
    flip: mean(meanFlip),
    maxError,
  };
}
