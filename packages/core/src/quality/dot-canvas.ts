import type { Rect } from '../frame/bands.ts';
import { dotsOf } from './dot-font.ts';
import type { Rgb, RgbaImage } from './image.ts';

/** Paints on a part of an image, in square dots of several pixels, counted from its corner. */
export class DotCanvas {
  constructor(
    private readonly image: RgbaImage,
    private readonly corner: { x: number; y: number },
    private readonly dotSize: number,
  ) {}

  /** The rectangle must lie within the image. */
  fill({ x, y, width, height }: Rect, color: Rgb): void {
    const { image, corner, dotSize } = this;
    for (let row = y * dotSize; row < (y + height) * dotSize; row++) {
      for (let column = x * dotSize; column < (x + width) * dotSize; column++) {
        image.pixels.set(color, 4 * ((corner.y + row) * image.width + corner.x + column));
      }
    }
  }

  /** Writes text with its top left corner at the given dot. */
  write(text: string, x: number, y: number, color: Rgb): void {
    for (const [dx, dy] of dotsOf(text)) {
      this.fill({ x: x + dx, y: y + dy, width: 1, height: 1 }, color);
    }
  }
}
