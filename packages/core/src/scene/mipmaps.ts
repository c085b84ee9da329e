import { LINEAR_OF_BYTE, linearToSrgb } from './color.ts';
import { keepCoverage } from './cutouts.ts';
import type { Bitmap, Material, Texture } from './material.ts';

/**
 * What a bitmap's channels are, which says how they are averaged: numbers, sRGB colours, colours that
 * count by their alpha, or those of a mask, given as the least byte of alpha that it keeps.
 */
export type Content = 'data' | 'color' | 'blend' | number;

/** What a texel weighs beyond its alpha, so that where none shows the colour is still their mean. */
export const LEAST_WEIGHT = 2 ** -13;

/** A mask's last level. One of fewer texels could not be partly solid. */
const SMALLEST_MASK = 8;

const STEPS = 1 << 14;
const BYTE_OF_LINEAR = Uint8Array.from({ length: STEPS + 1 }, (_, step) =>
  Math.round(255 * linearToSrgb(step / STEPS)),
);

const leastAlphas = new WeakMap<Bitmap, number>();

/** As a byte. */
export function leastAlphaOf(bitmap: Bitmap): number {
  let least = leastAlphas.get(bitmap);
  if (least !== undefined) return least;
  const { data } = bitmap;
  least = 255;
  for (let at = 3; at < data.length && least > 0; at += 4) least = Math.min(least, data[at]);
  leastAlphas.set(bitmap, least);
  return least;
}

/** Of a material's colour texture. */
export function contentOf({ alphaMode, alphaCutoff, color }: Material, texture: Texture): Content {
  if (alphaMode === 'opaque' || leastAlphaOf(texture.bitmap) === 255) return 'color';
  const kept = Math.ceil((255 * alphaCutoff) / color[3] - 1e-6);
  return alphaMode === 'mask' && kept > leastAlphaOf(texture.bitmap) && kept <= 255
    ? kept
    : 'blend';
}

export const isWeighted = (content: Content) => content !== 'data' && content !== 'color';

type Size = Pick<Bitmap, 'width' | 'height'>;

/** The sizes of a bitmap's mipmaps, its own first. */
export function levelsOf({ width, height }: Size, content: Content): Size[] {
  const isLast = Math.max(width, height) <= (typeof content === 'number' ? SMALLEST_MASK : 1);
  const half = { width: Math.max(1, width >> 1), height: Math.max(1, height >> 1) };
  return [{ width, height }, ...(isLast ? [] : levelsOf(half, content))];
}

function halve(source: Bitmap, { width, height }: Size, content: Content): Bitmap {
  const data = new Uint8Array(width * height * 4);
  const from = source.data;
  const across = source.width > 1 ? 4 : 0;
  const down = source.height > 1 ? source.width * 4 : 0;
  const [perAlpha, least] = isWeighted(content) ? [1 / 255, LEAST_WEIGHT] : [0, 1];
  const isData = content === 'data';
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      const a = 2 * (y * down + x * across);
      const b = a + across;
      const c = a + down;
      const d = c + across;
      for (let i = isData ? 0 : 3; i < 4; i++) {
        data[to + i] = (from[a + i] + from[b + i] + from[c + i] + from[d + i] + 2) >> 2;
      }
      if (isData) continue;
      const ofA = least + perAlpha * from[a + 3];
      const ofB = least + perAlpha * from[b + 3];
      const ofC = least + perAlpha * from[c + 3];
      const ofD = least + perAlpha * from[d + 3];
      const steps = STEPS / (ofA + ofB + ofC + ofD);
      for (let i = 0; i < 3; i++) {
        const upper = ofA * LINEAR_OF_BYTE[from[a + i]] + ofB * LINEAR_OF_BYTE[from[b + i]];
        const lower = ofC * LINEAR_OF_BYTE[from[c + i]] + ofD * LINEAR_OF_BYTE[from[d + i]];
        data[to + i] = BYTE_OF_LINEAR[Math.round((upper + lower) * steps)];
      }
    }
  }
  return { width, height, data };
}

/** A bitmap and its halvings. Colours are averaged in linear light. */
export function mipmapsOf(bitmap: Bitmap, content: Content): Bitmap[] {
  const levels = [bitmap];
  for (const size of levelsOf(bitmap, content).slice(1)) {
    levels.push(halve(levels[levels.length - 1], size, content));
  }
  if (typeof content === 'number') keepCoverage(levels, content);
  return levels;
}
