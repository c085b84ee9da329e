import { TIME_SAMPLES } from '../../protocol/index.ts';
import { seededRandom } from '../../scene/random.ts';
import { ROTATED_GRID } from '../../scene/shot.ts';

/** The samples in a block: the depth unit's tile, and the unit in which all tiles are counted. */
export const BLOCK_SAMPLES = 16;
export const FULL_BLOCK = 0xffff;

/** Blocks lie in Morton order within square pages of this many to a side, and pages in rows. */
const PAGE_SIDE = 16;

const SPREAD_BITS = Uint8Array.from(
  { length: PAGE_SIDE },
  (_, n) => (n & 1) | ((n & 2) << 1) | ((n & 4) << 2) | ((n & 8) << 3),
);

/** A prime, so that the samples' times do not repeat in step with the pages. */
const TIME_TABLE_SIZE = 4093;

export interface Sampling {
  width: number;
  height: number;
  samples: 1 | 4;
  /** Given for motion blur, where each pixel has one sample in each slice of the shutter time. */
  timeSeed?: number;
}

/**
 * Where each sample lies on the screen and in memory. A block is 4x4 pixels, or 2x2 when
 * multisampled; under motion blur it is one time slice of 4x4 pixels, and the slices are adjacent.
 * Morton order makes any aligned run of 2^n blocks a rectangle, so tiles and cache lines of every
 * size are both compact on the screen and contiguous in memory.
 */
export class Layout {
  readonly width: number;
  readonly height: number;
  /** Pixels along a block's side. */
  readonly blockSide: number;
  readonly slices: number;
  /** With the padding that fills the last pages, which no triangle ever covers. */
  readonly blockCount: number;
  /** For each sample of a block, in pixels from its corner. */
  readonly sampleX = new Float64Array(BLOCK_SAMPLES);
  readonly sampleY = new Float64Array(BLOCK_SAMPLES);
  private readonly perPixel: number;
  private readonly pagesAcross: number;
  private readonly times: Float64Array;

  constructor({ width, height, samples, timeSeed }: Sampling) {
    this.width = width;
    this.height = height;
    this.slices = timeSeed === undefined ? 1 : TIME_SAMPLES;
    this.perPixel = timeSeed === undefined ? samples : 1;
    this.blockSide = Math.sqrt(BLOCK_SAMPLES / this.perPixel);
    const pagesAlong = (pixels: number) => Math.ceil(pixels / (this.blockSide * PAGE_SIDE));
    this.pagesAcross = pagesAlong(width);
    this.blockCount = this.pagesAcross * pagesAlong(height) * PAGE_SIDE ** 2 * this.slices;
    this.times = Float64Array.from({ length: TIME_TABLE_SIZE }, seededRandom(timeSeed ?? 0));
    for (let sample = 0; sample < BLOCK_SAMPLES; sample++) {
      const pixel = Math.floor(sample / this.perPixel);
      const [dx, dy] = this.perPixel === 1 ? [0, 0] : ROTATED_GRID[sample % this.perPixel];
      this.sampleX[sample] = (pixel % this.blockSide) + 0.5 + dx;
      this.sampleY[sample] = Math.floor(pixel / this.blockSide) + 0.5 + dy;
    }
  }

  /** The index of the block in this column and row of blocks; of its first slice, if it has many. */
  blockAt(column: number, row: number): number {
    const page = Math.floor(row / PAGE_SIDE) * this.pagesAcross + Math.floor(column / PAGE_SIDE);
    const within = SPREAD_BITS[column % PAGE_SIDE] | (SPREAD_BITS[row % PAGE_SIDE] << 1);
    return (page * PAGE_SIDE * PAGE_SIDE + within) * this.slices;
  }

  /** The index of a pixel's first sample. */
  sampleAt(x: number, y: number): number {
    const side = this.blockSide;
    const block = this.blockAt(Math.floor(x / side), Math.floor(y / side));
    return block * BLOCK_SAMPLES + ((y % side) * side + (x % side)) * this.perPixel;
  }

  /** When a sample is taken, from 0 to 1 within its slice of the shutter time. */
  timeOf(sample: number): number {
    return this.times[sample % TIME_TABLE_SIZE];
  }
}
