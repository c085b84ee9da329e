import type { Shot } from '../scene/shot.ts';
import { evenBands, type Rect } from './bands.ts';
import { finish } from './finish.ts';
import { Frame } from './frame.ts';
import type { Gpu } from './frame-resources.ts';
import type { GpuScene } from './gpu-scene.ts';
import { combineOutcomes, type Outcome } from './outcome.ts';
import { countsOf, survey, surveyedOutcome } from './survey.ts';

/** An image as a method made it. */
export interface Drawing {
  /** RGBA8: sRGB with straight alpha, row 0 at the top. */
  pixels: Uint8Array;
  outcome: Outcome;
  geometryPasses: number;
  /** For the views `layers` and `culled`, that count at each pixel: the most among its samples. */
  counts?: Uint32Array;
}

export type StripOutcome = Pick<Drawing, 'outcome' | 'geometryPasses'>;

/** A GPU method with its parameters chosen. */
export interface Painter {
  attachmentBytes?(shot: Shot): number;
  renderStrip?(frame: Frame, pixels: Uint8Array): Promise<StripOutcome | undefined>;
  render(frame: Frame): Promise<Outcome>;
}

/**
 * Larger images are drawn in strips, each with its own projection, which bounds the attachments and
 * per-pixel buffers. Strips depend on the size and the method alone, so the fragment budget never
 * changes a pixel.
 */
const STRIP_PIXELS = 2 ** 22;
const STRIP_ATTACHMENT_BYTES = 2 ** 29;

async function finishOpaque(frame: Frame): Promise<Outcome> {
  await finish(frame);
  return surveyedOutcome(await survey(frame), 1);
}

/** Runs a method's passes for every sample of every strip, and reads the image back. */
export async function drawImage(
  gpu: Gpu,
  shot: Shot,
  scene: GpuScene,
  { render, renderStrip, attachmentBytes = () => 1 }: Painter,
): Promise<Drawing> {
  const { width, height, view } = shot.request;
  const pixels = new Uint8Array(width * height * 4);
  const counted = (['layers', 'culled'] as const).find((name) => name === view);
  const counts = counted && new Uint32Array(width * height);
  const outcomes: Outcome[] = [];
  let geometryPasses = 0;

  const drawSample = async (strip: Rect, sample: number) => {
    const frame = new Frame(gpu, shot, scene, strip, sample);
    await frame.drawOpaque();
    const outcome = await (frame.hasLayers ? render(frame) : finishOpaque(frame));
    outcomes.push({ neededBytes: frame.needs.total, ...outcome });
    if (counts) {
      (await countsOf(frame, counted)).forEach((count, i) => {
        counts[strip.y * width + i] = Math.max(counts[strip.y * width + i], count);
      });
    }
    geometryPasses += Math.max(1, Math.round(frame.geometryPasses));
    return frame;
  };

  const stripPixels = Math.min(STRIP_PIXELS, STRIP_ATTACHMENT_BYTES / attachmentBytes(shot));
  for (const strip of evenBands({ x: 0, y: 0, width, height }, stripPixels)) {
    const own = pixels.subarray(4 * strip.y * width, 4 * (strip.y + strip.height) * width);
    const atOnce = await renderStrip?.(new Frame(gpu, shot, scene, strip), own);
    if (atOnce) {
      outcomes.push(atOnce.outcome);
      geometryPasses += atOnce.geometryPasses;
      continue;
    }
    let frame = await drawSample(strip, 0);
    for (let sample = 1; sample < shot.sampleOffsets.length; sample++) {
      frame = await drawSample(strip, sample);
    }
    await gpu.timeline.read([frame.frameBuffer('image')], (bytes) =>
      own.set(new Uint8Array(bytes, 0, own.length)),
    );
  }
  return { pixels, outcome: outcomes.reduce(combineOutcomes), geometryPasses, counts };
}
