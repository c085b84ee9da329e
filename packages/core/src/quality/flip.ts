// LDR-FLIP, after Andersson, Nilsson, Akenine-Möller, Oskarsson, Åström and Fairchild, "FLIP: A
// Difference Evaluator for Alternating Images". Each image is blurred as the eye blurs it, and the
// difference in colour is then raised where edges or points differ. The work goes by tiles, so that
// its memory is small and what is alike in both images costs nothing.
import { LINEAR_OF_BYTE } from '../scene/color.ts';
import {
  ACHROMATIC,
  BLUE_YELLOW,
  EDGE,
  type Kernel,
  POINT,
  REACH,
  RED_GREEN,
  SMOOTH,
} from './flip-filters.ts';
import type { RgbaImage } from './image.ts';

const TILE = 64;
/** A tile with its margin. */
const SIDE = TILE + 2 * REACH;

interface Tile {
  x: number;
  y: number;
  width: number;
  height: number;
}

const clamp = (value: number, most: number) => Math.max(0, Math.min(value, most));

/** X, Y and Z, each as a share of white's, of linear sRGB. */
const xOf = (r: number, g: number, b: number) => 0.4339 * r + 0.376228 * g + 0.189872 * b;
const yOf = (r: number, g: number, b: number) => 0.212639 * r + 0.715169 * g + 0.072192 * b;
const zOf = (r: number, g: number, b: number) => 0.01775 * r + 0.109448 * g + 0.872802 * b;

const DELTA = 6 / 29;
const compress = (t: number) => (t > DELTA ** 3 ? Math.cbrt(t) : t / (3 * DELTA ** 2) + 4 / 29);

/** Writes CIELAB at `at`, with chroma faded as lightness falls: the Hunt effect. */
function writeLab(lab: Float32Array, at: number, r: number, g: number, b: number): void {
  const y = compress(yOf(r, g, b));
  const lightness = 116 * y - 16;
  lab[at] = lightness;
  lab[at + 1] = 5 * lightness * (compress(xOf(r, g, b)) - y);
  lab[at + 2] = 2 * lightness * (y - compress(zOf(r, g, b)));
}

/** The HyAB distance between two colours, to the power 0.7. */
function colorDistance(one: Float32Array, other: Float32Array, at: number): number {
  const [a, b] = [one[at + 1] - other[at + 1], one[at + 2] - other[at + 2]];
  return (Math.abs(one[at] - other[at]) + Math.sqrt(a * a + b * b)) ** 0.7;
}

/** That between green and blue. */
function largestDistance(): number {
  const [green, blue] = [new Float32Array(3), new Float32Array(3)];
  writeLab(green, 0, 0, 1, 0);
  writeLab(blue, 0, 0, 0, 1);
  return colorDistance(green, blue, 0);
}

/** Filters `count` values from `start` on, whose neighbours lie `step` apart. */
function convolve(
  from: Plane,
  to: Plane,
  kernel: Kernel,
  start: number,
  count: number,
  step: number,
) {
  const { taps, parity } = kernel;
  // Four sums at a time keep the processor busy. The last may run into the margin, where none is read.
  for (let at = start; at < start + count; at += 4) {
    let a = taps[0] * from[at];
    let b = taps[0] * from[at + 1];
    let c = taps[0] * from[at + 2];
    let d = taps[0] * from[at + 3];
    for (let i = 1, up = at + step, down = at - step; i < taps.length; i++) {
      const tap = taps[i];
      a += tap * (from[up] + parity * from[down]);
      b += tap * (from[up + 1] + parity * from[down + 1]);
      c += tap * (from[up + 2] + parity * from[down + 2]);
      d += tap * (from[up + 3] + parity * from[down + 3]);
      up += step;
      down -= step;
    }
    to[at] = a;
    to[at + 1] = b;
    to[at + 2] = c;
    to[at + 3] = d;
  }
}

type Plane = Float32Array;
const planes = (count: number) => Array.from({ length: count }, () => new Float32Array(SIDE ** 2));

/** What the eye makes of one tile of an image. Values lie as in the tile with its margin. */
class Percept {
  readonly lab = new Float32Array(3 * SIDE ** 2);
  readonly edges = new Float32Array(SIDE ** 2);
  readonly points = new Float32Array(SIDE ** 2);
  private readonly opponents = planes(3);
  private readonly filtered = planes(9);

  constructor(private readonly image: RgbaImage) {}

  look(tile: Tile): void {
    this.read(tile);
    const [luminance, redGreen, blueYellow] = this.opponents;
    const [rows, y, cx, wide, narrow, edgeX, edgeY, pointX, pointY] = this.filtered;
    const filter = (from: Plane, across: Kernel, ...downs: [Kernel, Plane][]) => {
      for (let row = 0; row < tile.height + 2 * REACH; row++) {
        convolve(from, rows, across, row * SIDE + REACH, tile.width, 1);
      }
      for (const [down, to] of downs) {
        for (let row = REACH; row < tile.height + REACH; row++) {
          convolve(rows, to, down, row * SIDE + REACH, tile.width, SIDE);
        }
      }
    };
    filter(luminance, ACHROMATIC, [ACHROMATIC, y]);
    filter(redGreen, RED_GREEN, [RED_GREEN, cx]);
    filter(blueYellow, BLUE_YELLOW.wide, [BLUE_YELLOW.wide, wide]);
    filter(blueYellow, BLUE_YELLOW.narrow, [BLUE_YELLOW.narrow, narrow]);
    filter(luminance, EDGE, [SMOOTH, edgeX]);
    filter(luminance, POINT, [SMOOTH, pointX]);
    filter(luminance, SMOOTH, [EDGE, edgeY], [POINT, pointY]);

    forEachPixel(tile, (at) => {
      const x = y[at] + cx[at];
      const z = y[at] - narrow[at] - BLUE_YELLOW.wideShare * (wide[at] - narrow[at]);
      const r = clamp(3.080399 * x - 1.537383 * y[at] - 0.543016 * z, 1);
      const g = clamp(-0.921223 * x + 1.875967 * y[at] + 0.045256 * z, 1);
      const b = clamp(0.052874 * x - 0.203977 * y[at] + 1.151103 * z, 1);
      writeLab(this.lab, 3 * at, r, g, b);
      this.edges[at] = Math.sqrt(edgeX[at] ** 2 + edgeY[at] ** 2);
      this.points[at] = Math.sqrt(pointX[at] ** 2 + pointY[at] ** 2);
    });
  }

  /** Into opponent colours, YyCxCz but for their scale. The image's border pixels repeat. */
  private read(tile: Tile): void {
    const { width, height, pixels } = this.image;
    const [luminance, redGreen, blueYellow] = this.opponents;
    for (let row = 0; row < tile.height + 2 * REACH; row++) {
      const line = clamp(tile.y + row - REACH, height - 1) * width;
      for (let column = 0; column < tile.width + 2 * REACH; column++) {
        const from = 4 * (line + clamp(tile.x + column - REACH, width - 1));
        const r = LINEAR_OF_BYTE[pixels[from]];
        const g = LINEAR_OF_BYTE[pixels[from + 1]];
        const b = LINEAR_OF_BYTE[pixels[from + 2]];
        const y = yOf(r, g, b);
        luminance[row * SIDE + column] = y;
        redGreen[row * SIDE + column] = xOf(r, g, b) - y;
        blueYellow[row * SIDE + column] = y - zOf(r, g, b);
      }
    }
  }
}

function forEachPixel({ width, height }: Tile, visit: (at: number) => void): void {
  for (let row = REACH; row < height + REACH; row++) {
    for (let column = REACH; column < width + REACH; column++) visit(row * SIDE + column);
  }
}

/** Whether two images are the same in a tile and its margin. */
function alikeAround(tile: Tile, { width, height, pixels }: RgbaImage, other: Uint8Array) {
  const [left, right] = [tile.x - REACH, tile.x + tile.width + REACH].map((x) => clamp(x, width));
  const [top, bottom] = [tile.y - REACH, tile.y + tile.height + REACH].map((y) => clamp(y, height));
  for (let y = top; y < bottom; y++) {
    const end = 4 * (y * width + right);
    for (let at = 4 * (y * width + left); at < end; at++)
      if (pixels[at] !== other[at]) return false;
  }
  return true;
}

/** Distances up to this share of the largest take up most of the range of errors. */
const KNEE = { distance: 0.4, error: 0.95 };

/** The mean FLIP error of two opaque images of one size: 0 if they are identical, and at most 1. */
export function meanFlip(image: RgbaImage, exact: RgbaImage): number {
  const [seen, wanted] = [new Percept(image), new Percept(exact)];
  const largest = largestDistance();
  let sum = 0;
  const addError = (at: number) => {
    const share = colorDistance(seen.lab, wanted.lab, 3 * at) / largest;
    if (share === 0) return;
    const color =
      share < KNEE.distance
        ? (share * KNEE.error) / KNEE.distance
        : KNEE.error + ((share - KNEE.distance) * (1 - KNEE.error)) / (1 - KNEE.distance);
    const edge = Math.abs(seen.edges[at] - wanted.edges[at]);
    const point = Math.abs(seen.points[at] - wanted.points[at]);
    sum += color ** (1 - Math.sqrt(Math.max(edge, point) * Math.SQRT1_2));
  };
  const { width, height } = image;
  for (let y = 0; y < height; y += TILE) {
    for (let x = 0; x < width; x += TILE) {
      const tile = { x, y, width: Math.min(TILE, width - x), height: Math.min(TILE, height - y) };
      if (alikeAround(tile, image, exact.pixels)) continue;
      seen.look(tile);
      wanted.look(tile);
      forEachPixel(tile, addError);
    }
  }
  return sum / (width * height);
}
