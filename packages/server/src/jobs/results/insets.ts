import type { Inset } from '@pellucid/report';

/** An inset's side, as a share of the image's shorter one. */
const SHARE = 1 / 8;
const SMALLEST = 8;

export interface Thumbnails {
  width: number;
  height: number;
  /** The same view by each method, in RGB. */
  images: Uint8Array[];
}

/** For each pixel, how far the images lie apart. Of one image, how far it is from its neighbour. */
function disagreement({ width, height, images }: Thumbnails): Float32Array {
  const compared = images.length > 1 ? images : [images[0], images[0].subarray(3)];
  const scores = new Float32Array(width * height);
  for (let at = 0; at < 3 * (scores.length - 1); at++) {
    let [least, most] = [255, 0];
    for (const image of compared) {
      least = Math.min(least, image[at]);
      most = Math.max(most, image[at]);
    }
    scores[Math.floor(at / 3)] += most - least;
  }
  return scores;
}

/** The two squares, apart from each other, where the methods differ most. In the frame's pixels. */
export function chooseInsets(small: Thumbnails, width: number, height: number): Inset[] {
  const shorter = Math.min(width, height);
  const size = Math.min(shorter, Math.max(SMALLEST, Math.round(shorter * SHARE)));
  const [scores, scale] = [disagreement(small), small.width / width];
  const scoreOf = (left: number, top: number) => {
    const [x0, y0, side] = [left, top, size].map((length) => Math.floor(length * scale));
    let sum = 0;
    for (let y = y0; y < Math.min(y0 + side, small.height); y++) {
      for (let x = x0; x < Math.min(x0 + side, small.width); x++)
        sum += scores[y * small.width + x];
    }
    return sum;
  };
  const step = Math.max(1, size >> 2, Math.max(width, height) >> 7);
  const candidates: (Inset & { score: number })[] = [];
  for (let y = 0; y + size <= height; y += step) {
    for (let x = 0; x + size <= width; x += step)
      candidates.push({ x, y, size, score: scoreOf(x, y) });
  }
  // Where nothing differs, the middle is the likeliest to show something.
  const offCentre = ({ x, y }: Inset) => Math.hypot(2 * x + size - width, 2 * y + size - height);
  const [best, ...others] = candidates.sort(
    (a, b) => b.score - a.score || offCentre(a) - offCentre(b),
  );
  const isApart = ({ x, y }: Inset) =>
    Math.max(Math.abs(x - best.x), Math.abs(y - best.y)) >= 1.5 * size;
  return [best, ...others.filter(isApart).slice(0, 1)].map(({ x, y }) => ({ x, y, size }));
}
