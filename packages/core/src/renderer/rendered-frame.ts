import type { Drawing } from '../frame/draw-image.ts';
import type { Stats, ValidRenderRequest } from '../protocol/index.ts';
import { withColorLegend } from '../quality/color-legend.ts';
import type { RgbaImage } from '../quality/image.ts';
import { drawErrors, JOB_ERROR_SCALE, present } from '../quality/present.ts';

export interface RenderedFrame extends RgbaImage {
  stats: Stats;
}

export type Measured = Drawing &
  Pick<Stats, 'memoryBytes' | 'passes' | 'renderMs' | 'hostMs' | 'waits' | 'uploadBytes'>;
export type Attributed = Measured & Pick<Stats, 'method' | 'colorScale'>;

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
  const { width, height } = request;
  return { width, height, pixels: withColorLegend(request, pixels, drawing.colorScale), stats };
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
  const heatmap = { ...request.heatmap, max: request.heatmap?.max ?? JOB_ERROR_SCALE };
  return { ...frame, errorPixels: drawErrors({ ...request, heatmap }, drawing, exact).pixels };
}

/** Draws a frame again until it has been timed `repeats` times. Its `renderMs` is then the median. */
export async function withRepeats<Frame extends { stats: Stats }>(
  frame: Frame,
  repeats: number | undefined,
  again: () => Promise<{ stats: Stats }>,
): Promise<Frame> {
  if (!repeats || repeats === 1) return frame;
  const runs = [frame.stats];
  while (runs.length < repeats) runs.push((await again()).stats);
  const sorted = runs.toSorted((a, b) => a.renderMs - b.renderMs);
  const [lower, upper] = [sorted[(repeats - 1) >> 1], sorted[repeats >> 1]];
  // The passes' times are those of one rendering, which is at or just below the median.
  const { passes, hostMs } = lower;
  const renderMs = (lower.renderMs + upper.renderMs) / 2;
  const renderTimesMs = runs.map((run) => run.renderMs);
  return { ...frame, stats: { ...frame.stats, passes, hostMs, renderMs, renderTimesMs } };
}
