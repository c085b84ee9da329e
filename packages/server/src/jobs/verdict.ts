import { type Problem, parseRenderRequest } from '@pellucid/core';
import { toPellucidError } from '../errors.ts';
import type { RenderService } from '../render/render-service.ts';
import type { FrameFailure } from './frame-queue.ts';

const FIRST_BACKOFF_MS = 1000;
const LONGEST_BACKOFF_MS = 30_000;

export type JobRenderer = Pick<RenderService, 'renderForJob'>;

/** A fault that is plainly the worker's, such as a cache that cannot be written. */
export class WorkerFault extends Error {}

/** A frame that a worker gives back. */
export interface HandBack {
  state: 'handed-back';
  error: Problem;
  /** The worker is sound, so the frame may be the cause. Otherwise the fault is the worker's. */
  suspect: boolean;
}

const PROBE = { scene: 'planes', width: 8, height: 8, opacity: 0.5 };

/**
 * Whose fault an error is. A refusal is the frame's. A crash or an internal error could be either's,
 * so the worker tries a frame that is known to be good.
 */
export async function judge(
  cause: unknown,
  renderer: JobRenderer,
  signal?: AbortSignal,
): Promise<FrameFailure | HandBack> {
  const error = toPellucidError(cause).toProblem();
  if (cause instanceof WorkerFault) return { state: 'handed-back', error, suspect: false };
  if (error.status < 500) return { state: 'failed', error };
  const source = { kind: 'built-in', id: PROBE.scene } as const;
  const probe = renderer.renderForJob({ source, request: parseRenderRequest(PROBE) }, signal);
  const suspect = await probe.then(
    () => true,
    () => false,
  );
  return { state: 'handed-back', error, suspect };
}

/** How long a worker rests after this many faults of its own in a row. */
export const backoffMs = (faults: number) =>
  Math.min(FIRST_BACKOFF_MS * 2 ** (faults - 1), LONGEST_BACKOFF_MS);
