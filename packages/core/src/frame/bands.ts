import { TILE } from './constants.ts';

/** A rectangle of pixels. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface CountedBand extends Rect {
  fragments: number;
  maxLayers: number;
}

export const areaOf = (rect: Pick<Rect, 'width' | 'height'>): number => rect.width * rect.height;

/** A rectangle's size in tiles, counting those that it only partly covers. */
export const inTiles = ({ width, height }: Pick<Rect, 'width' | 'height'>) => ({
  width: Math.ceil(width / TILE),
  height: Math.ceil(height / TILE),
});

/** Cuts `whole` into bands of at most `maxPixels`: whole rows, or pieces of one if none fits. */
export function evenBands(whole: Rect, maxPixels: number): Rect[] {
  const width = Math.max(1, Math.min(whole.width, Math.floor(maxPixels)));
  const mostRows = Math.max(1, Math.floor(maxPixels / whole.width));
  const height = Math.ceil(whole.height / Math.ceil(whole.height / mostRows));
  const bands: Rect[] = [];
  for (let y = 0; y < whole.height; y += height) {
    for (let x = 0; x < whole.width; x += width) {
      bands.push({
        x: whole.x + x,
        y: whole.y + y,
        width: Math.min(width, whole.width - x),
        height: Math.min(height, whole.height - y),
      });
    }
  }
  return bands;
}

/** Joins each band to the one before it, along `side`, while their fragments fit `capacity`. */
function joinBands(
  bands: CountedBand[],
  side: 'width' | 'height',
  capacity: number,
): CountedBand[] {
  const joined: CountedBand[] = [];
  for (const band of bands) {
    const last = joined.at(-1);
    if (last && last.fragments + band.fragments <= capacity) {
      last[side] += band[side];
      last.fragments += band.fragments;
      last.maxLayers = Math.max(last.maxLayers, band.maxLayers);
    } else {
      joined.push({ ...band });
    }
  }
  return joined;
}

/**
 * Cuts a frame into bands of at most `capacity` fragments, given each pixel's count. A row that is
 * over capacity is cut across; a single pixel that is over capacity is a band of its own.
 */
export function countedBands(counts: Uint32Array, width: number, capacity: number): CountedBand[] {
  const rows = Array.from({ length: counts.length / width }, (_, y) => {
    const row = { x: 0, y, width, height: 1, fragments: 0, maxLayers: 0 };
    for (let i = y * width; i < (y + 1) * width; i++) {
      row.fragments += counts[i];
      row.maxLayers = Math.max(row.maxLayers, counts[i]);
    }
    return row;
  });
  return joinBands(rows, 'height', capacity).flatMap((band) => {
    if (band.fragments <= capacity) return [band];
    const row = counts.subarray(band.y * width, (band.y + 1) * width);
    const pixels = Array.from(row, (count, x) => {
      return { x, y: band.y, width: 1, height: 1, fragments: count, maxLayers: count };
    });
    return joinBands(pixels, 'width', capacity);
  });
}
