import { DotCanvas } from './dot-canvas.ts';
import { GLYPH_ADVANCE, GLYPH_HEIGHT } from './dot-font.ts';
import type { Rgb, RgbaImage } from './image.ts';
import { heatColor } from './ramp.ts';

/** In a smaller image the legend would hide too much. */
const MIN_SIDE = 128;
/** A dot grows by a pixel for each this many pixels of the image's shorter side. */
const SIDE_PER_DOT = 400;
/** The length of the bar, as a share of that side. */
const BAR_SHARE = 0.35;

// Lengths in dots.
const PADDING = 5;
const BAR_WIDTH = 9;
const TICK_LENGTH = 3;
const LABEL_X = PADDING + BAR_WIDTH + TICK_LENGTH + 2;
const LABEL_SPACING = 2 * GLYPH_HEIGHT;

const PLATE: Rgb = [32, 32, 32];
const INK: Rgb = [235, 235, 235];

/** Zero, `max`, and the multiples of a round step between them, all at least `gap` apart. */
export function ticksOf(max: number, gap: number): number[] {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(gap)));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= gap) ?? 10);
  const ticks = [0];
  for (let tick = step; tick <= max - gap; tick += step) ticks.push(tick);
  return [...ticks, max];
}

/** Each value from 0 to `max` gets an equal share of the bar, with its label beside the middle. */
function drawBar(canvas: DotCanvas, length: number, max: number, topLabel: string): void {
  const rowsPerValue = length / (max + 1);
  const bottom = PADDING + length - 1;
  for (let row = 0; row < length; row++) {
    const color = heatColor(Math.floor(row / rowsPerValue), max);
    canvas.fill({ x: PADDING, y: bottom - row, width: BAR_WIDTH, height: 1 }, color);
  }
  for (const tick of ticksOf(max, LABEL_SPACING / rowsPerValue)) {
    const y = bottom - Math.floor((tick + 0.5) * rowsPerValue);
    canvas.fill({ x: PADDING + BAR_WIDTH, y, width: TICK_LENGTH, height: 1 }, INK);
    canvas.write(tick === max ? topLabel : String(tick), LABEL_X, y - (GLYPH_HEIGHT >> 1), INK);
  }
}

/**
 * Draws the colour scale in the lower right corner, which a framed scene leaves free, and returns
 * false if there is no room. A plus sign after the top number says that the image has larger values.
 */
export function drawLegend(image: RgbaImage, max: number, peak: number): boolean {
  const side = Math.min(image.width, image.height);
  if (side < MIN_SIDE) return false;
  const dotSize = Math.max(1, Math.round(side / SIDE_PER_DOT));
  const topLabel = peak > max ? `${max}+` : String(max);
  const barLength = Math.floor((side * BAR_SHARE) / dotSize);
  const width = LABEL_X + topLabel.length * GLYPH_ADVANCE + PADDING - 1;
  const height = barLength + 2 * PADDING;

  const x = image.width - (width + PADDING) * dotSize;
  const y = image.height - (height + PADDING) * dotSize;
  const canvas = new DotCanvas(image, { x, y }, dotSize);
  canvas.fill({ x: 0, y: 0, width, height }, PLATE);
  drawBar(canvas, barLength, max, topLabel);
  return true;
}
