import { readFile } from 'node:fs/promises';
import { PellucidError } from '@pellucid/core/protocol';
import sharp from 'sharp';
import type { JobResults } from './job-results.ts';

export const ANIMATION_FORMATS = ['webp', 'gif'] as const;

export type AnimationFormat = (typeof ANIMATION_FORMATS)[number];

export const DEFAULT_FPS = 12;
/** GIF counts in hundredths of a second, and browsers slow a frame of one hundredth down. */
export const MOST_FPS = 50;

/** The encoders hold every frame at once. */
const MOST_FRAMES = 1000;
const MOST_PIXELS = 2 ** 28;

export interface AnimationOptions {
  format: AnimationFormat;
  fps?: number;
  /** For WebP, which is lossless without it. */
  quality?: number;
}

/** Refuses an animation before the work that would fill it. */
export function checkAnimation(frames: number, size: { width: number; height: number }): void {
  const most = Math.min(MOST_FRAMES, Math.floor(MOST_PIXELS / (size.width * size.height)));
  if (frames <= most) return;
  const detail = `an animation of ${size.width}x${size.height} can have ${most} frames, and this has ${frames}; take fewer frames or smaller ones`;
  throw new PellucidError('too-large', detail);
}

/** Joins encoded images of one size into an animation that loops. */
export function encodeAnimation(
  images: Uint8Array[],
  { format, fps = DEFAULT_FPS, quality }: AnimationOptions,
): Promise<Buffer> {
  // Each delay is rounded so that the whole keeps time.
  const tick = format === 'gif' ? 10 : 1;
  const startOf = (frame: number) => tick * Math.round((1000 * frame) / fps / tick);
  const timing = { loop: 0, delay: images.map((_, i) => startOf(i + 1) - startOf(i)) };
  const joined =
    images.length > 1
      ? sharp(images, { join: { animated: true }, limitInputPixels: false })
      : sharp(images[0]);
  if (format === 'gif') return joined.gif({ ...timing, effort: 3 }).toBuffer();
  const fidelity = quality ? { quality } : { lossless: true, quality: 10 };
  return joined.webp({ ...timing, ...fidelity, effort: 1 }).toBuffer();
}

/** The frames from `first` on, or `frames` of them. All must have been rendered, and at one size. */
export async function animateJob(
  results: JobResults,
  { first = 0, frames, ...options }: AnimationOptions & { first?: number; frames?: number },
): Promise<Buffer> {
  const { request } = results.frame(first);
  const count = frames ?? results.job.frames.total - first;
  checkAnimation(count, request);
  const images: Uint8Array[] = [];
  for (let index = first; index < first + count; index++) {
    const frame = results.frame(index);
    const advice = 'choose other frames with ?first= and ?frames=';
    if (!frame.files) {
      throw new PellucidError(
        'conflict',
        `frame ${index} has no image, as its state is ${frame.state}; ${advice}`,
      );
    }
    if (frame.request.width !== request.width || frame.request.height !== request.height) {
      throw new PellucidError('conflict', `frames ${first} and ${index} differ in size; ${advice}`);
    }
    images.push(await readFile(frame.files.image));
  }
  return encodeAnimation(images, { quality: request.quality, ...options });
}
