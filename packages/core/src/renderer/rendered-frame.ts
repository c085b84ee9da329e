import type { Drawing } from '../frame/draw-image.ts';
import type { Stats, ValidRenderRequest } from '../protocol/index.ts';
import type { RgbaImage } from '../quality/image.ts';
import { present } from '../quality/present.ts';

export interface RenderedFrame extends RgbaImage {
  stats: Stats;
}

export type Measured = Drawing & Pick<Stats, 'memoryBytes' | 'passes' | 'renderMs'>;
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
