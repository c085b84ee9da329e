import { setTimeout as delay } from 'node:timers/promises';
import { type Frame, PellucidClient } from '@pellucid/client';
import { DEFAULT_ORBIT, type RenderRequest } from '@pellucid/core/protocol';
import { WebSocket } from 'ws';
import { median } from '../timing.ts';

const POINTER_EVERY_MS = 1000 / 60;
const DEGREES_A_SECOND = 45;

export interface DragLength {
  /** Whether the still picture comes first, as in the viewer. */
  afterPicture?: boolean;
  /** Left out of the figures: previews find their level, and pipelines are compiled. */
  settleMs: number;
  timedMs: number;
}

/** What one viewer saw. Medians are null where it got no frame. */
export interface Drag {
  frames: number;
  framesPerSecond: number;
  /** In the first third of the timed run, and in the last. */
  earlyLatencyMs: number | null;
  lateLatencyMs: number | null;
  longestGapMs: number;
  megabitsPerSecond: number;
  medianWidth: number | null;
  leastWidth: number | null;
  simplifiedFrames: number;
  lastPreview: Pick<Frame, 'width' | 'height' | 'preview' | 'stats'> | null;
}

type Arrival = Omit<Frame, 'image'> & { atMs: number };

/** Orbits the camera as a hand on a mouse would, through the client that pages use. */
export async function drag(url: string, request: RenderRequest, length: DragLength): Promise<Drag> {
  let start = Infinity;
  const elapsed = () => performance.now() - start;
  const arrivals: Arrival[] = [];
  let failure: Error | undefined;
  const stream = new PellucidClient({ url, WebSocket }).stream({
    onFrame: ({ image: _, ...frame }) => void arrivals.push({ ...frame, atMs: elapsed() }),
    onError(error) {
      failure = error;
    },
  });
  if (length.afterPicture) stream.view(request);
  while (length.afterPicture && arrivals.length === 0 && !failure) await delay(POINTER_EVERY_MS);
  start = performance.now() + length.settleMs;
  while (elapsed() < length.timedMs && !failure) {
    const azimuth = DEFAULT_ORBIT.azimuth + (DEGREES_A_SECOND * elapsed()) / 1000;
    const camera = { azimuth, elevation: DEFAULT_ORBIT.elevation };
    stream.view({ ...request, camera }, { moving: true });
    await delay(POINTER_EVERY_MS);
  }
  stream.close();
  if (failure) throw failure;
  return summarizeDrag(arrivals, length.timedMs);
}

function summarizeDrag(arrivals: Arrival[], timedMs: number): Drag {
  const between = (from: number, to: number) =>
    arrivals.filter(({ atMs }) => atMs >= from * timedMs && atMs < to * timedMs);
  const latency = (frames: Arrival[]) =>
    frames.length > 0 ? median(frames.map(({ latencyMs }) => latencyMs)) : null;
  const timed = between(0, 1);
  const widths = timed.map(({ width }) => width);
  const moments = [0, ...timed.map(({ atMs }) => atMs), timedMs];
  return {
    frames: timed.length,
    framesPerSecond: (1000 * timed.length) / timedMs,
    earlyLatencyMs: latency(between(0, 1 / 3)),
    lateLatencyMs: latency(between(2 / 3, 1)),
    longestGapMs: Math.max(...moments.slice(1).map((atMs, i) => atMs - moments[i])),
    megabitsPerSecond: timed.reduce((sum, { bytes }) => sum + 8 * bytes, 0) / timedMs / 1000,
    medianWidth: widths.length > 0 ? median(widths) : null,
    leastWidth: widths.length > 0 ? Math.min(...widths) : null,
    simplifiedFrames: timed.filter(({ preview }) => preview?.simplified).length,
    lastPreview: timed.at(-1) ?? null,
  };
}
