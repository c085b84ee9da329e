import { setImmediate } from 'node:timers/promises';
import { flickerSum, type Judged } from '@pellucid/core';
import type { Flicker } from '@pellucid/report';
import sharp from 'sharp';
import type { JobResults, NamedFrame } from './job-results.ts';

/** A report is made on request, so what it decodes for flicker is bounded. */
const MOST_FRAMES = 5000;
const MOST_PIXELS = 200e6;
/** Other requests get their turn after this many channels. */
const SLICE = 2 ** 21;

interface Shown {
  method: string;
  view: string;
  file: string;
}

/** Whether its file holds the colours that were drawn. */
function isLossless({ request: { view, format, quality } }: NamedFrame): boolean {
  return view === 'color' && (format === 'png' || (format === 'webp' && quality === undefined));
}

/** On grey, a wrong alpha shows whatever the colour. */
const decode = (file: string) => sharp(file).flatten({ background: '#808080' }).raw().toBuffer();

/** The mean over one method's turn, or over its first `cameras`. A whole turn ends where it began. */
async function flickerOf(turn: Shown[], cameras: number, exactFiles: Map<string, string>) {
  const path = cameras === turn.length ? [...turn, turn[0]] : turn.slice(0, cameras);
  if (path.every(({ file, view }) => file === exactFiles.get(view))) return 0;
  let [sum, channels] = [0, 0];
  let before: Judged | undefined;
  for (const { file, view } of path) {
    const [pixels, exact] = await Promise.all([file, exactFiles.get(view) ?? file].map(decode));
    for (let at = 0; before && at < pixels.length; at += SLICE) {
      const end = Math.min(at + SLICE, pixels.length);
      sum += flickerSum(before, { pixels, exact }, at, end);
      channels += end - at;
      await setImmediate();
    }
    before = { pixels, exact };
  }
  return sum / channels;
}

const notMeasured = (why: string): Flicker => ({
  byMethod: new Map(),
  note: `Flicker was not measured: ${why}.`,
});

/** Compares each method's turn with the same cameras' frames of an exact method of the job. */
export async function measureFlicker(results: JobResults): Promise<Flicker | undefined> {
  const cameras = results.request.turntable?.frames ?? 0;
  const { total, done } = results.job.frames;
  if (cameras < 2 || !results.first.quality) return undefined;
  if (done < total) return notMeasured('it takes every frame of the turntable');
  if (total > MOST_FRAMES) return notMeasured(`the job has over ${MOST_FRAMES} frames`);

  // The camera is the last axis, so each turn's frames follow one another.
  const turns: Shown[][] = [];
  const exactFiles = new Map<string, string>();
  let pixels = 0;
  for await (const frame of results.frames()) {
    const { index, method, view, files, request, quality } = frame;
    if (!files || !isLossless(frame)) return notMeasured('it takes lossless images in colour');
    if (index % cameras === 0) turns.push([]);
    turns.at(-1)?.push({ method, view, file: files.image });
    pixels += request.width * request.height;
    const isExact = quality?.maxError === 0 || (frame.stats?.exact && !exactFiles.has(view));
    if (isExact) exactFiles.set(view, files.image);
  }
  if (!turns.flat().every(({ view }) => exactFiles.has(view))) {
    return notMeasured('it takes an exact frame from each camera, so add the method auto');
  }
  const used = Math.min(cameras, Math.floor((cameras * MOST_PIXELS) / pixels));
  if (used < 2) return notMeasured('the images are too large');

  const values = new Map<string, number[]>();
  for (const turn of turns) {
    const [{ method }] = turn;
    values.set(method, [...(values.get(method) ?? []), await flickerOf(turn, used, exactFiles)]);
  }
  const mean = (all: number[]) => all.reduce((sum, value) => sum + value) / all.length;
  const over = used < cameras ? `the first ${used} of ${cameras}` : `all ${cameras}`;
  return {
    byMethod: new Map([...values].map(([method, all]) => [method, mean(all)])),
    note:
      `Flicker is how much a pixel's error changes from one camera to the next, in 8-bit steps: the mean over all pixels and ${over} cameras, ` +
      `${Number((360 / cameras).toPrecision(3))}° apart. Over more than a few degrees it also counts errors that only move with the model.`,
  };
}
