import type { ColorBy, ColorScale } from '../protocol/color-by.ts';
import type { ValidRenderRequest } from '../protocol/index.ts';
import { colorsOfMap } from '../scene/color-maps.ts';
import { DotCanvas } from './dot-canvas.ts';
import { dotsOf, GLYPH_ADVANCE, GLYPH_HEIGHT } from './dot-font.ts';
import type { Rgb } from './image.ts';

/** In a smaller image the legend would hide too much. */
const MIN_SIDE = 128;
/** A dot grows by a pixel for each this many pixels of the image's shorter side. */
const SIDE_PER_DOT = 400;
/** The length of the bar, as a share of that side. */
const BAR_SHARE = 0.35;

// Lengths in dots.
const PADDING = 5;
const TICK_LENGTH = 2;
/** The title runs up the left side. The ticks follow, where none can be taken for a minus sign. */
const BAR_X = PADDING + GLYPH_HEIGHT + 4 + TICK_LENGTH;
const BAR_WIDTH = 9;
const LABEL_X = BAR_X + BAR_WIDTH + 3;
const LABEL_SPACING = 2 * GLYPH_HEIGHT;

const PLATE: Rgb = [32, 32, 32];
const INK: Rgb = [235, 235, 235];

interface Tick {
  /** Along the bar, from 0 to 1. */
  share: number;
  label: string;
}

function labelOf(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  const plain = Number.isInteger(value) ? `${value}` : `${rounded}`;
  return isPlain ? plain : rounded.toExponential().replace('+', '');
}

/** Both ends of a range, and round values between them, at least `gap` of its length apart. */
export function ticksOfRange([from, to]: ColorScale['range'], gap: number): Tick[] {
  if (from === to) return [{ share: 0.5, label: labelOf(from, 4) }];
  const [least, most] = [Math.min(from, to), Math.max(from, to)];
  const power = 10 ** Math.floor(Math.log10((most - least) * gap));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= (most - least) * gap) ?? 10);
  // Enough to tell neighbours apart, however far from zero they lie.
  const needed = Math.ceil(Math.log10(Math.max(-least, most) / step)) + 1;
  const digits = Math.min(Math.max(needed || 0, 3), 15);
  const between = Array.from({ length: Math.ceil(1 / gap) }, (_, i) => {
    const value = (Math.ceil(least / step) + i) * step;
    return { share: (value - from) / (to - from), value };
  }).filter(({ share }) => share >= gap && share <= 1 - gap);
  return [{ share: 0, value: from }, ...between, { share: 1, value: to }].map(
    ({ share, value }) => ({ share, label: labelOf(value, digits) }),
  );
}

function shortened(text: string, most: number): string {
  const all = [...text.normalize()];
  if (all.length <= most) return all.join('');
  // The end often tells similar arrays apart.
  const tail = Math.floor(most / 3);
  return [...all.slice(0, most - tail - 1), '…', ...all.slice(all.length - tail)].join('');
}

function drawPlate({ title, range, map }: ColorScale, length: number, dot: number) {
  const ticks = ticksOfRange(range, LABEL_SPACING / length);
  const longest = Math.max(...ticks.map(({ label }) => label.length));
  const [columns, rows] = [LABEL_X + GLYPH_ADVANCE * longest + PADDING - 1, length + 2 * PADDING];
  const [width, height] = [columns * dot, rows * dot];
  const plate = { width, height, pixels: new Uint8Array(4 * width * height).fill(255) };
  const canvas = new DotCanvas(plate, { x: 0, y: 0 }, dot);
  const ink = (x: number, y: number, across = 1) =>
    canvas.fill({ x, y, width: across, height: 1 }, INK);
  canvas.fill({ x: 0, y: 0, width: columns, height: rows }, PLATE);
  const heading = shortened(title, Math.floor((rows - 2) / GLYPH_ADVANCE));
  const start = (rows + GLYPH_ADVANCE * [...heading].length - 2) >> 1;
  for (const [x, y] of dotsOf(heading)) ink(PADDING + y, start - x);
  const bottom = PADDING + length - 1;
  for (const [row, color] of colorsOfMap(map, length).entries()) {
    canvas.fill({ x: BAR_X, y: bottom - row, width: BAR_WIDTH, height: 1 }, color);
  }
  for (const { share, label } of ticks) {
    const row = bottom - Math.round(share * (length - 1));
    ink(BAR_X - TICK_LENGTH, row, TICK_LENGTH);
    for (const [x, y] of dotsOf(label)) ink(LABEL_X + x, row + y - (GLYPH_HEIGHT >> 1));
  }
  return plate;
}

/**
 * A copy of a colour frame with its scale in the lower right corner, which a framed scene leaves
 * free. It is `pixels` itself if there is no scale, no room or no wish for one.
 */
export function withColorLegend(
  request: Pick<ValidRenderRequest, 'width' | 'height' | 'view'> & { colorBy?: ColorBy },
  pixels: Uint8Array,
  scale: ColorScale | undefined,
): Uint8Array {
  const { width, height, view, colorBy } = request;
  const side = Math.min(width, height);
  const isWanted = view === 'color' && typeof colorBy === 'object' && colorBy.legend;
  if (!scale || !isWanted || side < MIN_SIDE) return pixels;
  const dot = Math.max(1, Math.round(side / SIDE_PER_DOT));
  const length = Math.floor((side * BAR_SHARE) / dot);
  const plate = drawPlate(scale, length, dot);
  const [x, y] = [width - plate.width - PADDING * dot, height - plate.height - PADDING * dot];
  if (x < 0) return pixels;
  const copy = new Uint8Array(pixels);
  for (let row = 0; row < plate.height; row++) {
    const line = plate.pixels.subarray(4 * row * plate.width, 4 * (row + 1) * plate.width);
    copy.set(line, 4 * ((y + row) * width + x));
  }
  return copy;
}
