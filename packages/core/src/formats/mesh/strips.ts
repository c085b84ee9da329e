import type { LoadContext } from '../load-context.ts';
import { NumberList } from './number-list.ts';

/** In place of a vertex: the strip ends, and another begins. */
export const RESTART = -1;

/**
 * The triangles of strips, all wound as each strip's first, and the strip that each is from. Those
 * that repeat a vertex only join strips, and are left out.
 */
export function unrollStrips(
  vertices: ArrayLike<number>,
  sizes: ArrayLike<number>,
  context: LoadContext,
): { corners: Uint32Array; strips: Uint32Array } {
  const corners = new NumberList(Uint32Array);
  const strips = new NumberList(Uint32Array);
  for (let strip = 0, first = 0; strip < sizes.length; first += sizes[strip++]) {
    for (let at = first, length = 0; at < first + sizes[strip]; at++) {
      length = vertices[at] === RESTART ? 0 : length + 1;
      if (length < 3) continue;
      const isOdd = length % 2 === 1;
      const [a, b, c] = [
        vertices[at - (isOdd ? 2 : 1)],
        vertices[at - (isOdd ? 1 : 2)],
        vertices[at],
      ];
      if (a === b || b === c || a === c) continue;
      corners.push(a);
      corners.push(b);
      corners.push(c);
      strips.push(strip);
      context.check('maxTriangles', strips.length);
    }
  }
  return { corners: corners.toArray(), strips: strips.toArray() };
}
