import type { Rect } from '../frame/bands.ts';
import type { Rgb, RgbaImage } from './image.ts';

export const GLYPH_HEIGHT = 7;
/** Five dots and a space. */
export const GLYPH_ADVANCE = 6;

const CHARACTERS = '0123456789+';
const FONT = [
  '.###. ..#.. .###. ####. #..#. ##### .###. ##### .###. .###. .....',
  '#...# .##.. #...# ....# #..#. #.... #.... ....# #...# #...# ..#..',
  '#...# ..#.. ....# ....# #..#. ####. #.... ...#. #...# #...# ..#..',
  '#...# ..#.. ..##. .###. ##### ....# ####. ...#. .###. .#### #####',
  '#...# ..#.. .#... ....# ...#. ....# #...# ..#.. #...# ....# ..#..',
  '#...# ..#.. #.... ....# ...#. ....# #...# ..#.. #...# ....# ..#..',
  '.###. .###. ##### ####. ...#. ####. .###. ..#.. .###. .###. .....',
];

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

  /** Writes digits and plus signs, with their top left corner at the given dot. */
  write(text: string, x: number, y: number, color: Rgb): void {
    const starts = [...text].map((character) => CHARACTERS.indexOf(character) * GLYPH_ADVANCE);
    FONT.forEach((line, row) => {
      for (let column = 0; column < text.length * GLYPH_ADVANCE; column++) {
        const dot = line[starts[Math.floor(column / GLYPH_ADVANCE)] + (column % GLYPH_ADVANCE)];
        if (dot === '#') this.fill({ x: x + column, y: y + row, width: 1, height: 1 }, color);
      }
    });
  }
}
