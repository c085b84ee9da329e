import type { Bitmap } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';

const made = new WeakMap<Bitmap, WeakMap<Bitmap, Map<string, Bitmap>>>();

/** The texel of `image` nearest to (x, y) of an image of `size`. */
function copyNearest(into: Uint8Array, image: Bitmap, x: number, y: number, size: Bitmap): void {
  const row = Math.floor(((y + 0.5) * image.height) / size.height);
  const at = (row * image.width + Math.floor(((x + 0.5) * image.width) / size.width)) * 4;
  for (let i = 0; i < 4; i++) into[i] = image.data[at + i];
}

/**
 * `first`, at the size of the larger image, after `change` has rewritten each of its texels by the
 * one of `second` that lies there. Materials that ask for the same `recipe` share the result.
 */
export function combine(
  first: Bitmap,
  second: Bitmap,
  recipe: string,
  change: (texel: Uint8Array, other: Uint8Array) => void,
  context: LoadContext,
): Bitmap {
  const ofFirst = made.get(first) ?? new WeakMap<Bitmap, Map<string, Bitmap>>();
  const ofBoth = ofFirst.get(second) ?? new Map<string, Bitmap>();
  const known = ofBoth.get(recipe);
  if (known) return known;
  const size = first.data.length >= second.data.length ? first : second;
  const { width, height } = size;
  context.claimPixels(width * height);
  const data = new Uint8Array(width * height * 4);
  const [texel, other] = [new Uint8Array(4), new Uint8Array(4)];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      copyNearest(texel, first, x, y, size);
      copyNearest(other, second, x, y, size);
      change(texel, other);
      for (let i = 0; i < 4; i++) data[at++] = texel[i];
    }
  }
  const bitmap = { width, height, data };
  made.set(first, ofFirst.set(second, ofBoth.set(recipe, bitmap)));
  return bitmap;
}
