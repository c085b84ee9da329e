import { srgbToLinear } from '../../scene/color.ts';
import {
  type Bitmap,
  createMaterial,
  type Material,
  type Rgba,
  type Texture,
  type Wrap,
} from '../../scene/scene.ts';

export { GLASS_ALPHA } from '../../scene/shading.ts';

export const clamp01 = (value: number) => (value > 0 ? Math.min(value, 1) : 0);

/** What stands for full intensity among numbers of no declared range: 1, or else 255. */
export function fullScaleOf(values: ArrayLike<number>): number {
  // Rounding can leave a value on the 0 to 1 scale a little above 1.
  for (let i = 0; i < values.length; i++) if (values[i] >= 2) return 255;
  return 1;
}

/** Turns sRGB and alpha, from 0 to 1, into linear RGBA in place. */
export function linearise(rgba: Float32Array): Float32Array {
  for (let i = 0; i < rgba.length; i++) {
    rgba[i] = i % 4 === 3 ? clamp01(rgba[i]) : srgbToLinear(clamp01(rgba[i]));
  }
  return rgba;
}

/** Linear RGBA for rows of sRGB, with or without alpha. Alpha that is 0 throughout is unused. */
export function rgbaOf(rows: ArrayLike<number>, width: number, fullScale: number): Float32Array {
  const rgba = new Float32Array((rows.length / width) * 4).fill(1);
  let hasAlpha = false;
  for (let i = 3; width > 3 && i < rows.length; i += width) hasAlpha ||= rows[i] > 0;
  for (let row = 0; row < rgba.length / 4; row++) {
    for (let i = 0; i < (hasAlpha ? 4 : 3); i++)
      rgba[row * 4 + i] = rows[row * width + i] / fullScale;
  }
  return linearise(rgba);
}

export function plainMaterial(color: Rgba): Material {
  return createMaterial({ color, alphaMode: color[3] < 1 ? 'blend' : 'opaque' });
}

/** Whether any alpha in a run of RGBA values is below `opaque`. */
export function hasAlphaBelow(rgba: ArrayLike<number>, opaque: number): boolean {
  for (let i = 3; i < rgba.length; i += 4) if (rgba[i] < opaque) return true;
  return false;
}

export function smoothTexture(bitmap: Bitmap, wrap: Wrap = 'repeat'): Texture {
  return { bitmap, wrapU: wrap, wrapV: wrap, filter: 'linear' };
}

const seeThrough = new WeakMap<Bitmap, boolean>();

/** Whether any texel is not opaque. It is remembered, as thousands of materials may share an atlas. */
export function isSeeThrough(bitmap: Bitmap | null | undefined): boolean {
  if (!bitmap) return false;
  const answer = seeThrough.get(bitmap) ?? hasAlphaBelow(bitmap.data, 255);
  seeThrough.set(bitmap, answer);
  return answer;
}
