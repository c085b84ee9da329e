import type { EffectShot } from '../effects/index.ts';
import type { Drawing } from '../frame/draw-image.ts';
import { linearToSrgb } from '../scene/color.ts';
import type { Rgba } from '../scene/scene.ts';
import { blendLayers } from './blend.ts';
import { Capture, type Layer } from './capture.ts';

/** A transparent surface within this factor of an opaque one's depth coincides with it. */
const COINCIDENT = 1.000002;

/** A pixel's fragments in order. */
export interface OrderedPixel {
  /** The transparent ones that show, nearest first. */
  layers: Layer[];
  opaque: Layer | undefined;
  /** How many transparent ones lie behind `opaque`. */
  hidden: number;
}

export function orderPixel(shot: EffectShot, fragments: Layer[]): OrderedPixel {
  fragments.sort((a, b) => a.depth - b.depth || b.triangle - a.triangle);
  const opaque = fragments.find(({ part }) => !shot.isLayer(part));
  const transparent = fragments.filter(({ part }) => shot.isLayer(part));
  const layers = transparent.filter(({ depth }) => !opaque || depth <= opaque.depth * COINCIDENT);
  return { layers, opaque, hidden: transparent.length - layers.length };
}

/** The mean of premultiplied samples, as four bytes: sRGB, and straight alpha. */
export function encode(samples: Rgba[]): number[] {
  const [r, g, b, alpha] = [0, 1, 2, 3].map((i) => samples.reduce((sum, s) => sum + s[i], 0));
  const straight = [r, g, b].map((value) =>
    alpha > 0 ? linearToSrgb(Math.min(1, value / alpha)) : 0,
  );
  return [...straight, alpha / samples.length].map((value) => Math.round(255 * value));
}

/**
 * The plain version of what every exact method does: gather all fragments of a pixel, sort them and
 * blend them, in doubles. It shares no rasterising, shading or blending code with the GPU.
 */
export function renderReference(shot: EffectShot): Drawing {
  const { width, height, view } = shot.request;
  const captures = shot.sampleOffsets.map((offset) => new Capture(shot, offset));
  const pixels = new Uint8Array(width * height * 4);
  const counts =
    view === 'layers' || view === 'culled' ? new Uint32Array(width * height) : undefined;
  let [stored, culled, maxLayers, coveredPixels] = [0, 0, 0, 0];

  for (let y = 0; y < height; y++) {
    const rows = captures.map((capture) => capture.nextRow());
    for (let x = 0; x < width; x++) {
      const pixel = y * width + x;
      const samples = rows.map((row) => {
        const { layers, opaque, hidden } = orderPixel(shot, row[x]);
        stored += layers.length;
        culled += hidden;
        maxLayers = Math.max(maxLayers, layers.length);
        if (counts)
          counts[pixel] = Math.max(counts[pixel], view === 'layers' ? layers.length : hidden);
        return blendLayers(shot, layers, opaque);
      });
      if (rows.some((row) => row[x].length > 0)) coveredPixels++;
      pixels.set(encode(samples), pixel * 4);
    }
  }

  const fragments = { generated: stored + culled, stored, culled, dropped: 0 };
  const outcome = { reason: null, fragments, maxLayers, coveredPixels, bands: 1 };
  return { pixels, outcome, geometryPasses: captures.length, counts };
}
