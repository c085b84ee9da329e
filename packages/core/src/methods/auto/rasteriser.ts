import { suitsCompute } from '../../frame/compute-rasteriser.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Rasteriser } from '../../frame/passes.ts';
import { layerTriangles } from './cullable.ts';

/** A frame of fewer triangles, with so many pixels counting as one, is quick either way. */
const FEWEST_TRIANGLES = 10_000;
const PIXELS_A_TRIANGLE = 20;

/**
 * The rasterisers round differently, so the choice rests on the request and the device alone, never
 * on the frames before: the same request always gets the same pixels.
 */
export async function chooseRasteriser(
  frame: Frame,
  asked: Rasteriser | 'fastest',
): Promise<Rasteriser> {
  if (!suitsCompute(frame)) return 'render-pass';
  if (asked !== 'fastest') return asked;
  const { width, height } = frame.shot.request;
  const size = layerTriangles(frame) + (width * height) / PIXELS_A_TRIANGLE;
  return size < FEWEST_TRIANGLES ? 'render-pass' : frame.fasterRasteriser();
}
