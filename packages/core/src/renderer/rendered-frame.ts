import type { Drawing } from '../frame/draw-image.ts';
import type { Stats, ValidRenderRequest } from '../protocol/index.ts';
import type { RgbaImage } from '../quality/image.ts';
import { drawErrors, present } from '../quality/present.ts';

export interface RenderedFrame extends RgbaImage {
  stats: Stats;
}

export type Measured = Drawing &
  Pick<Stats, 'memoryBytes' | 'passes' | 'renderMs' | 'hostMs' | 'waits' | 'uploadBytes'>;
export type Attributed = Measured & Pick<Stats, 'method'>;

/** The image and the statistics that a request asks for, of a drawing and maybe its exact twin. */
export function frameOf(
  request: ValidRenderRequest,
  drawing: Attributed,
  exact?: Drawing,
): RenderedFrame {
  const { method, outcome, pixels: _, counts: __, ...measured } = drawing;
  const { pixels, ...findings } = present(request, drawing, exact);
  const { strategy = null, rasteriser = null, culledTriangles = 0 } = outcome;
  const stats = {
    method,
    exact: outcome.reason === null,
    ...outcome,
    ...measured,
    encodeMs: 0,
    strategy,
    rasteriser,
    culledTriangles,
    ...findings,
  };
  return { width: request.width, height: request.height, pixels, stats };
}

/** A frame that has finished with the GPU. It survives a structured clone. */
export interface Negative {
  request: ValidRenderRequest;
  drawing: Attributed;
  exact?: Drawing;
  /** Whether the heatmap of its error is wanted beside it. */
  withErrors?: boolean;
}

export interface Developed extends RenderedFrame {
  errorPixels?: Uint8Array;
}

/** Measures a drawing and makes its heatmaps. Either takes a CPU seconds for a large image. */
export function develop({ request, drawing, exact, withErrors }: Negative): Developed {
  const frame = frameOf(request, drawing, exact);
  if (!withErrors || !exact) return frame;
  return { ...frame, errorPixels: drawErrors(request, drawing, exact).pixels };
}
