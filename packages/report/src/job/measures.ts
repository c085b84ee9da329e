import { compact, decimals, type Format, shortPercent } from '../figures.ts';
import type { Sample } from './summary.ts';

/** A way to say how wrong a frame is, as the axis of a plot. */
export interface Measure {
  name: string;
  axis: string;
  format: Format;
  note: string;
  of(sample: Sample): number | null;
}

/** Where identical images, whose PSNR is infinite, are plotted. */
const TOP_DECIBELS = 60;

export const decibelsOf = ({ meanSquare }: Sample) =>
  meanSquare === null ? null : -10 * Math.log10(meanSquare);

const short: Format = (value) =>
  value ? String(Number(value.toPrecision(3))) : decimals(0)(value);

/** The first that was measured is shown first. */
export const MEASURES: Measure[] = [
  {
    name: 'FLIP',
    axis: 'Mean FLIP error',
    format: short,
    note: 'FLIP is the difference that an eye sees when flipping between two images, from 0 to 1. Lower left is better.',
    of: ({ flip }) => flip,
  },
  {
    name: 'EPR',
    axis: 'Wrong pixels (EPR)',
    format: shortPercent,
    note: 'EPR counts the pixels that are wrong, however slightly, so it can rank a faint error everywhere below a gross one in places. Lower left is better.',
    of: ({ epr }) => epr,
  },
  {
    name: 'PSNR',
    axis: `PSNR (dB, up to ${TOP_DECIBELS})`,
    format: compact,
    note: `Frames above ${TOP_DECIBELS} dB, exact ones among them, are drawn at ${TOP_DECIBELS}. Lower right is better.`,
    of: (sample) =>
      sample.meanSquare === null ? null : Math.min(TOP_DECIBELS, Number(decibelsOf(sample))),
  },
  {
    name: 'SSIM',
    axis: '1 − SSIM',
    format: short,
    note: 'SSIM compares brightness, contrast and structure, and is blind to hue. Lower left is better.',
    of: ({ ssim }) => (ssim === null ? null : 1 - ssim),
  },
  {
    name: 'Flicker',
    axis: 'Flicker (8-bit steps)',
    format: short,
    note: 'Flicker is how much the error changes from one camera to the next. Lower left is better.',
    of: ({ flicker }) => flicker,
  },
];
