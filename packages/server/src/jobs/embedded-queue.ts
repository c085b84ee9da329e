import { reportProblem } from '../http/problems.ts';
import type { Log } from '../logger.ts';
import type { RenderService } from '../render/render-service.ts';
import { Scheduler } from '../scheduler.ts';
import type { SceneLookup } from './check-job.ts';
import type { FrameOutcome, FrameQueue, FrameTask, QueueHost } from './frame-queue.ts';

export type JobRenderer = Pick<RenderService, 'renderForJob'>;

/** Renders frames on the server's own renderer. */
export class EmbeddedQueue implements FrameQueue {
  /** One frame is saved while the next is rendered. */
  readonly capacity = 2;
  readonly #renderer: JobRenderer;
  readonly #scenes: SceneLookup;
  readonly #log: Log;
  readonly #turns = new Scheduler();
  readonly #held = new Map<string, AbortController>();
  #host?: QueueHost;

  constructor(renderer: JobRenderer, scenes: SceneLookup, log: Log) {
    this.#renderer = renderer;
    this.#scenes = scenes;
    this.#log = log;
  }

  start(host: QueueHost): void {
    this.#host = host;
  }

  add(task: FrameTask): void {
    const wanted = new AbortController();
    this.#held.set(task.id, wanted);
    void this.#deliver(task, wanted.signal);
  }

  remove({ id }: FrameTask): void {
    this.#held.get(id)?.abort();
    this.#held.delete(id);
  }

  async close(): Promise<void> {
    for (const wanted of this.#held.values()) wanted.abort();
    this.#held.clear();
  }

  async #deliver(task: FrameTask, signal: AbortSignal): Promise<void> {
    let outcome: FrameOutcome;
    try {
      outcome = await this.#turns.run(() => this.#render(task, signal), signal);
    } catch (error) {
      if (signal.aborted) return;
      outcome = { state: 'failed', error: reportProblem(error, this.#log) };
    }
    if (!signal.aborted) await this.#host?.record(task, outcome);
  }

  async #render({ request }: FrameTask, signal: AbortSignal): Promise<FrameOutcome> {
    const order = { request, source: this.#scenes.sourceOf(request) };
    const { image, errorImage, stats, adapter } = await this.#renderer.renderForJob(order, signal);
    return { state: 'succeeded', image, errorImage, stats, adapter };
  }
}
