import { TILE } from '../../frame/constants.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Slice } from '../../gpu/pool.ts';
import { linearToSrgb } from '../../scene/color.ts';
import { cellsOf, tilesOf } from './grid.ts';

/** Copies the runs of written tiles from `image`, and fills the others with the background. */
function copyTiles(
  frame: Frame,
  image: Uint32Array,
  written: Uint32Array,
  pixels: Uint32Array,
): void {
  const { width, height } = frame.whole;
  const [r, g, b, alpha] = frame.shot.background;
  const bytes = Uint8ClampedArray.from(
    [...[r, g, b].map(linearToSrgb), alpha],
    (value) => 255 * value,
  );
  const [background] = new Uint32Array(bytes.buffer);
  const [tiles, side] = [tilesOf(frame), TILE * cellsOf(frame).side];
  for (let row = 0; row < tiles.height; row++) {
    const flags = written.subarray(row * tiles.width, (row + 1) * tiles.width);
    const [top, bottom] = [row * side, Math.min(height, (row + 1) * side)];
    if (flags.includes(0)) pixels.fill(background, top * width, bottom * width);
    for (let first = flags.indexOf(1); first >= 0; ) {
      const gap = flags.indexOf(0, first);
      const [left, right] = [first * side, gap < 0 ? width : gap * side];
      for (let y = top; y < bottom; y++) {
        pixels.set(image.subarray(y * width + left, y * width + right), y * width + left);
      }
      first = gap < 0 ? -1 : flags.indexOf(1, gap);
    }
  }
}

/** In one wait, copies the image into `pixels`, and gives the words of `tallies`. */
export function readTiles(frame: Frame, tallies: Slice, pixels: Uint8Array): Promise<Uint32Array> {
  const slices = [frame.frameBuffer('image'), frame.frameBuffer('written'), tallies];
  return frame.readAll(slices, ([image, written, words]) => {
    copyTiles(
      frame,
      image,
      written,
      new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4),
    );
    return words.slice();
  });
}
