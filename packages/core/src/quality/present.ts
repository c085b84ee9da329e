import type { Drawing } from '../frame/draw-image.ts';
import type { Stats, ValidRenderRequest } from '../protocol/index.ts';
import { differenceOf } from './difference.ts';
import { drawHeatmap } from './heatmap.ts';
import { measureQuality } from './measure-quality.ts';

type Presentation = Pick<Drawing, 'pixels'> & Pick<Stats, 'quality' | 'heatmap'>;

/** Whether a request asks to be measured against the exact image. */
export const compares = ({ compare, view }: ValidRenderRequest) => compare || view === 'error';

/** The request for the exact image that a frame is measured against. */
export function exactRequestFor(request: ValidRenderRequest): ValidRenderRequest {
  return { ...request, method: 'auto', view: 'color', compare: false };
}

/** The top of the scale of a job's error heatmaps, unless it sets `heatmap.max`. All share it. */
export const JOB_ERROR_SCALE = 64;

/** The heatmap of a drawing's error, whatever view the request asks for. */
export function drawErrors(request: ValidRenderRequest, drawing: Drawing, exact: Drawing) {
  const { errors } = differenceOf(imageOf(request, drawing), imageOf(request, exact));
  return drawHeatmap(errors, request, request.heatmap);
}

function imageOf({ width, height }: ValidRenderRequest, { pixels }: Drawing) {
  return { width, height, pixels };
}

/** Makes the image that the request's `view` asks for, and measures the drawing against `exact`. */
export function present(
  request: ValidRenderRequest,
  drawing: Drawing,
  exact?: Drawing,
): Presentation {
  const quality = exact
    ? measureQuality(imageOf(request, drawing), imageOf(request, exact), coveredBy(exact))
    : null;
  const heatmap =
    exact && request.view === 'error'
      ? drawErrors(request, drawing, exact)
      : drawing.counts && drawHeatmap(drawing.counts, request, request.heatmap);
  return { pixels: heatmap?.pixels ?? drawing.pixels, quality, heatmap: heatmap?.scale ?? null };
}

function coveredBy({ outcome }: Drawing): number {
  if (outcome.coveredPixels === null) throw new Error('the exact method did not count its pixels');
  return outcome.coveredPixels;
}
