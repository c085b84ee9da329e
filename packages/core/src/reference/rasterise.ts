import type { Rect } from '../frame/bands.ts';
import type { Vec3 } from '../protocol/index.ts';
import { type ScreenCorner, SUBPIXELS } from './project.ts';

/** Twice the signed area of a, b and the point; positive when they run clockwise on the screen. */
function edge(a: ScreenCorner, b: ScreenCorner, x: number, y: number): number {
  return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
}

/** A sample exactly on an edge belongs to the triangle if that is a top or a left edge. */
function covers(a: ScreenCorner, b: ScreenCorner, x: number, y: number): boolean {
  const side = edge(a, b, x, y);
  return side > 0 || (side === 0 && (b.y < a.y || (b.y === a.y && b.x > a.x)));
}

const sampleAt = (pixel: number) => (pixel + 0.5) * SUBPIXELS;

/** A triangle on the screen. */
export class ScreenTriangle {
  /** Whether its corners run counter-clockwise. */
  readonly front: boolean;
  /** Always clockwise. */
  private readonly corners: [ScreenCorner, ScreenCorner, ScreenCorner];

  constructor(a: ScreenCorner, b: ScreenCorner, c: ScreenCorner) {
    this.front = edge(a, b, c.x, c.y) < 0;
    this.corners = this.front ? [a, c, b] : [a, b, c];
  }

  /** Calls `visit` for each pixel of `area` whose centre it covers. */
  forEachPixel(area: Rect, visit: (x: number, y: number) => void): void {
    const [a, b, c] = this.corners;
    const first = (low: number, limit: number) => Math.max(limit, Math.ceil(low / SUBPIXELS - 0.5));
    const right = Math.min(Math.max(a.x, b.x, c.x), sampleAt(area.x + area.width - 1));
    const bottom = Math.min(Math.max(a.y, b.y, c.y), sampleAt(area.y + area.height - 1));
    for (let y = first(Math.min(a.y, b.y, c.y), area.y); sampleAt(y) <= bottom; y++) {
      for (let x = first(Math.min(a.x, b.x, c.x), area.x); sampleAt(x) <= right; x++) {
        const sx = sampleAt(x);
        const sy = sampleAt(y);
        if (covers(a, b, sx, sy) && covers(b, c, sx, sy) && covers(c, a, sx, sy)) visit(x, y);
      }
    }
  }

  /** The perspective-correct weights, at a pixel, of the corners that it had before clipping. */
  weightsAt(x: number, y: number): Vec3 {
    const [a, b, c] = this.corners;
    const ofA = edge(b, c, sampleAt(x), sampleAt(y)) / a.w;
    const ofB = edge(c, a, sampleAt(x), sampleAt(y)) / b.w;
    const ofC = edge(a, b, sampleAt(x), sampleAt(y)) / c.w;
    const weight = (k: number) =>
      (ofA * a.weights[k] + ofB * b.weights[k] + ofC * c.weights[k]) / (ofA + ofB + ofC);
    return [weight(0), weight(1), weight(2)];
  }
}
