import { LINEAR_OF_BYTE } from '../scene/color.ts';
import { type Content, isWeighted, LEAST_WEIGHT, mipmapsOf } from '../scene/mipmaps.ts';
import type { Bitmap, Texture, Wrap } from '../scene/scene.ts';

const mipmaps = new WeakMap<Bitmap, Map<Content, Bitmap[]>>();

function levelsOf(bitmap: Bitmap, content: Content): Bitmap[] {
  const kinds = mipmaps.get(bitmap) ?? new Map<Content, Bitmap[]>();
  const levels = kinds.get(content) ?? mipmapsOf(bitmap, content);
  mipmaps.set(bitmap, kinds.set(content, levels));
  return levels;
}

function wrap(texel: number, size: number, mode: Wrap): number {
  if (mode === 'clamp-to-edge') return Math.max(0, Math.min(size - 1, texel));
  const period = mode === 'repeat' ? size : 2 * size;
  const folded = ((texel % period) + period) % period;
  return folded < size ? folded : period - 1 - folded;
}

function mix(a: number[], b: number[], share: number): number[] {
  return a.map((value, i) => value + (b[i] - value) * share);
}

/** Linear RGBA at `uv`, filtered trilinearly for a pixel whose neighbours lie at the other two. */
export function sampleTexture(
  texture: Texture,
  uv: number[],
  neighbours: number[][],
  content: Content = 'color',
): number[] {
  const { bitmap } = texture;
  const levels = levelsOf(bitmap, content);
  const weightOf = (alpha: number) => (isWeighted(content) ? alpha + LEAST_WEIGHT : 1);
  const decode = (byte: number) => (content === 'data' ? byte / 255 : LINEAR_OF_BYTE[byte]);

  const weightedTexel = ({ width, height, data }: Bitmap, x: number, y: number) => {
    const at = 4 * (wrap(y, height, texture.wrapV) * width + wrap(x, width, texture.wrapU));
    const alpha = data[at + 3] / 255;
    return [0, 1, 2].map((i) => decode(data[at + i]) * weightOf(alpha)).concat(alpha);
  };
  const footprints = neighbours.map(([u, v]) =>
    Math.hypot((u - uv[0]) * bitmap.width, (v - uv[1]) * bitmap.height),
  );
  const detail = Math.min(Math.log2(Math.max(1, ...footprints)), levels.length - 1);
  const filtered = (level: Bitmap) => {
    const [x, y] = [uv[0] * level.width, uv[1] * level.height];
    if (detail === 0 && texture.filter === 'nearest')
      return weightedTexel(level, Math.floor(x), Math.floor(y));
    const [left, top] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
    const row = (at: number) =>
      mix(weightedTexel(level, left, at), weightedTexel(level, left + 1, at), x - 0.5 - left);
    return mix(row(top), row(top + 1), y - 0.5 - top);
  };

  const finer = filtered(levels[Math.floor(detail)]);
  const coarser = detail % 1 > 0 ? filtered(levels[Math.ceil(detail)]) : finer;
  const [r, g, b, alpha] = mix(finer, coarser, detail % 1);
  // A mask takes its alpha from one level, as in scene/texture.wesl.
  const cut = (detail % 1 > 0.53 ? coarser : finer)[3];
  const color = [r, g, b].map((value) => value / weightOf(alpha));
  return [...color, typeof content === 'number' ? cut : alpha];
}
