import { messageOf } from '@pellucid/core/protocol';
import { toPellucidError } from '../errors.ts';
import type { FrameOutcome } from '../jobs/frame-queue.ts';
import { backoffMs, type HandBack, judge } from '../jobs/verdict.ts';
import type { Log } from '../logger.ts';
import { joinSources } from '../render/join-sources.ts';
import type { RenderService } from '../render/render-service.ts';
import type { FileCache } from './file-cache.ts';
import type { Assignment } from './protocol.ts';
import type { ServerLink } from './server-link.ts';

const RECOVERED_AFTER_MS = 5000;

export interface Workshop {
  server: ServerLink;
  files: FileCache;
  renderer: RenderService;
  stopping: AbortSignal;
  log: Log;
  /** Gets a line as each frame begins. */
  progress: Log;
}

/** A worker's frames, one at a time, and what they have shown of its health. */
export class TaskRunner {
  /** The task under way. Aborting `wanted` gives it up. */
  current: { id: string; wanted: AbortController; since: number } | undefined;
  readonly #workshop: Workshop;
  #fault: string | undefined;
  #faults = 0;

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
  }

  /** Its own last fault, until a frame has gone well or is well under way. */
  get fault(): string | undefined {
    const runningMs = this.current ? performance.now() - this.current.since : 0;
    return runningMs < RECOVERED_AFTER_MS ? this.#fault : undefined;
  }

  /**
   * Claims a task, renders it, and sends its outcome or hands it back. Resolves with how long to rest
   * before the next, in milliseconds. Rejects if the server could not be told.
   */
  async run(id: string): Promise<number> {
    const { server, stopping, log, progress } = this.#workshop;
    const wanted = new AbortController();
    try {
      const assignment = await server.claim(id);
      if (!assignment) return 0;
      this.current = { id, wanted, since: performance.now() };
      const frame = `frame ${assignment.index} of job ${assignment.job}`;
      progress(`rendering ${frame}`);
      const verdict = await this.#deliver(id, await this.#render(assignment, wanted.signal));
      if (verdict.state === 'failed') log(`${frame} failed: ${verdict.error.detail}`);
      if (verdict.state === 'handed-back') log(`handing ${frame} back: ${verdict.error.detail}`);
      const isOwn = verdict.state === 'handed-back' && !verdict.suspect;
      this.#fault = isOwn ? verdict.error.detail : undefined;
      this.#faults = isOwn ? this.#faults + 1 : 0;
      return isOwn ? backoffMs(this.#faults) : 0;
    } catch (error) {
      if (wanted.signal.aborted) return 0;
      if (!stopping.aborted) log(`giving a frame up: ${messageOf(error)}`);
      throw error;
    } finally {
      this.current = undefined;
    }
  }

  async #render({ request, settings, scenes }: Assignment, wanted: AbortSignal) {
    const { files, renderer, stopping } = this.#workshop;
    try {
      const [own, ...others] = await files.sourcesOf(scenes, wanted);
      const order = { source: joinSources(own, others), request, settings };
      return { state: 'succeeded', ...(await renderer.renderForJob(order, wanted)) } as const;
    } catch (error) {
      wanted.throwIfAborted();
      // The stop may be the cause, so the frame is left for another worker.
      stopping.throwIfAborted();
      return judge(error, renderer);
    }
  }

  async #deliver(id: string, verdict: FrameOutcome | HandBack): Promise<FrameOutcome | HandBack> {
    const { server, stopping } = this.#workshop;
    if (verdict.state === 'handed-back') {
      await server.handBack(id, verdict);
      return verdict;
    }
    try {
      await server.settle(id, verdict);
      return verdict;
    } catch (refusal) {
      // A proxy may find this frame's images too large.
      stopping.throwIfAborted();
      const error = toPellucidError(refusal).toProblem();
      return this.#deliver(id, { state: 'handed-back', error, suspect: true });
    }
  }
}
