import type { Bitmap } from './material.ts';

// Averaging a mask's alpha dissolves whatever is finer than a texel. So each level is given the
// coverage of the first: outlines stay smooth, and fine patterns are dithered, after Yuksel, "Alpha
// Distribution for Alpha Testing".

/** For each texel, the share of the first level's under it that is solid, from 0 to 255. */
interface Coverage {
  width: number;
  height: number;
  shares: Uint8Array;
}

function halve(source: Coverage, { width, height }: Bitmap): Coverage {
  const shares = new Uint8Array(width * height);
  const from = source.shares;
  const [across, down] = [Number(source.width > 1), source.height > 1 ? source.width : 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = 2 * (y * down + x * across);
      const sum = from[at] + from[at + across] + from[at + down] + from[at + down + across];
      shares[y * width + x] = (sum + 2) >> 2;
    }
  }
  return { width, height, shares };
}

/** Whether a texel has both a mostly solid and a mostly clear one around it. */
function isOnOutline({ width, height, shares }: Coverage, x: number, y: number): boolean {
  let least = 255;
  let most = 0;
  for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
    for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
      least = Math.min(least, shares[row * width + column]);
      most = Math.max(most, shares[row * width + column]);
    }
  }
  return least <= 64 && most >= 192;
}

function rewriteAlpha({ data }: Bitmap, coverage: Coverage, kept: number): void {
  const { width, height, shares } = coverage;
  const reach = Math.min(kept - 0.5, 255.5 - kept);
  let [owed, owedBelow] = [new Float32Array(width + 2), new Float32Array(width + 2)];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const share = shares[y * width + x] / 255;
      if ((share === 0 || share === 1) && Math.abs(owed[x + 1]) < 1e-3) continue;
      const isMixed = share > 0 && share < 1;
      let shown = share;
      let error = owed[x + 1] / 16;
      if (isMixed && !isOnOutline(coverage, x, y)) {
        // Filtering shrinks a lone texel to 0.61 of its area, so more of the rarer kind are needed.
        const wanted = share + 0.64 * share * (1 - share) * (1 - 2 * share) + owed[x + 1];
        shown = Number(wanted >= 0.5);
        error = (wanted - shown) / 16;
      }
      // Floyd and Steinberg's weights.
      owed[x + 2] += 7 * error;
      owedBelow[x] += 3 * error;
      owedBelow[x + 1] += 5 * error;
      owedBelow[x + 2] += error;
      if (isMixed) data[4 * (y * width + x) + 3] = Math.round(kept - 0.5 + reach * (2 * shown - 1));
    }
    [owed, owedBelow] = [owedBelow, owed.fill(0)];
  }
}

/** Rewrites the alpha of all levels but the first. `kept` is the least byte that is solid. */
export function keepCoverage([first, ...others]: Bitmap[], kept: number): void {
  const shares = new Uint8Array(first.width * first.height);
  for (let i = 0; i < shares.length; i++) shares[i] = first.data[4 * i + 3] >= kept ? 255 : 0;
  let coverage: Coverage = { width: first.width, height: first.height, shares };
  for (const level of others) {
    coverage = halve(coverage, level);
    rewriteAlpha(level, coverage, kept);
  }
}
