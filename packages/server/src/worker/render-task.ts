import { messageOf } from '@pellucid/core/protocol';
import { toPellucidError } from '../errors.ts';
import type { FrameOutcome } from '../jobs/frame-queue.ts';
import type { Log } from '../logger.ts';
import { joinSources } from '../render/join-sources.ts';
import type { RenderService } from '../render/render-service.ts';
import type { FileCache } from './file-cache.ts';
import type { Assignment } from './protocol.ts';
import type { ServerLink } from './server-link.ts';

export interface Workshop {
  server: ServerLink;
  files: FileCache;
  renderer: RenderService;
  stopping: AbortSignal;
  log: Log;
  /** Gets a line as each frame begins. */
  progress: Log;
}

async function render({ request, scenes }: Assignment, workshop: Workshop): Promise<FrameOutcome> {
  const { files, renderer, stopping } = workshop;
  try {
    const [own, ...others] = await Promise.all(scenes.map((scene) => files.sourceOf(scene)));
    const frame = await renderer.renderForJob({ source: joinSources(own, others), request });
    return { state: 'succeeded', ...frame };
  } catch (error) {
    // The stop may be the cause, so the frame is left for another worker.
    stopping.throwIfAborted();
    return { state: 'failed', error: toPellucidError(error).toProblem() };
  }
}

/** Claims a task, renders it and sends its outcome. Rejects if the server did not get one. */
export async function renderTask(id: string, workshop: Workshop): Promise<void> {
  const { server, stopping, log, progress } = workshop;
  try {
    const assignment = await server.claim(id);
    if (!assignment) return;
    const frame = `frame ${assignment.index} of job ${assignment.job}`;
    progress(`rendering ${frame}`);
    const outcome = await render(assignment, workshop);
    if (outcome.state === 'failed') log(`${frame} failed: ${outcome.error.detail}`);
    await server.settle(id, outcome);
  } catch (error) {
    if (!stopping.aborted) log(`handing a frame back: ${messageOf(error)}`);
    throw error;
  }
}
