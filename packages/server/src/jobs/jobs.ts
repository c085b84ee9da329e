import {
  isFinished,
  type Job,
  type JobFrame,
  JobPlan,
  type JobState,
  PellucidError,
  type ValidJobRequest,
} from '@pellucid/core';
import type { Caller } from '../access/caller.ts';
import { defaultLimits, PAGE_SIZE } from '../limits.ts';
import type { Log } from '../logger.ts';
import type { StoredImage } from '../store/image-store.ts';
import type { JobStorage } from '../store/job-storage.ts';
import type { NumberedEvent } from '../store/job-store.ts';
import { checkJob, type SceneLookup } from './check-job.ts';
import { describeFrame, type ImageKind } from './describe-frame.ts';
import { Dispatcher } from './dispatcher.ts';
import type { FrameKey, FrameOutcome, FrameQueue } from './frame-queue.ts';
import { idempotencyOf, repeatedJob } from './idempotency.ts';
import { WebhookPolicy } from './webhooks/webhook-policy.ts';
import { WebhookSender } from './webhooks/webhook-sender.ts';

export interface JobsOptions {
  storage: JobStorage;
  queue: FrameQueue;
  scenes: SceneLookup;
  maxJobFrames?: number;
  /** Without one, no job may have a webhook. */
  webhookPolicy?: WebhookPolicy;
  log: Log;
}

export interface LocatedFrame extends JobFrame {
  /** Where its pictures are on disk; null unless it succeeded. */
  files: { image: string; errorImage: string | null } | null;
}

/** Batch jobs. Every method that takes an id throws `not-found` if there is no such job. */
export class Jobs {
  readonly #options: JobsOptions;
  readonly #storage: JobStorage;
  readonly #dispatcher: Dispatcher;
  readonly #policy: WebhookPolicy;
  readonly #webhooks: WebhookSender;

  constructor(options: JobsOptions) {
    this.#options = options;
    this.#storage = options.storage;
    this.#dispatcher = new Dispatcher(options.storage, options.queue, options.log);
    this.#policy = options.webhookPolicy ?? new WebhookPolicy({});
    this.#webhooks = new WebhookSender(options.storage.webhooks, this.#policy, options.log);
  }

  /** Why unfinished jobs cannot go on just now, if they cannot. */
  get stalled(): string | null {
    return this.#dispatcher.stalled ?? this.#options.queue.stalled;
  }

  /** How many jobs there are in each state, and how many frames they have yet to render. */
  census(): { jobs: Record<JobState, number>; framesLeft: number } {
    return this.#storage.jobs.census();
  }

  /** The id of some job that stopped before `time`, if there is one. */
  stoppedBefore(time: number): string | undefined {
    return this.#storage.jobs.stoppedBefore(new Date(Math.max(time, 0)));
  }

  /** Whether an unfinished job names an upload. */
  awaitsScene(id: string): boolean {
    return this.#storage.jobs.unfinishedMentions(id);
  }

  /** Starts the queue, and resumes the jobs that were unfinished when the server last stopped. */
  start(): void {
    this.#dispatcher.start();
    this.#webhooks.start();
    for (const id of this.#storage.jobs.unfinished()) this.#dispatch(id);
  }

  /** Validates every frame, then accepts the job. A repeated `key` gives the job it first made. */
  async create(
    request: ValidJobRequest,
    key?: string,
    signal?: AbortSignal,
    caller?: Caller,
  ): Promise<Job> {
    const { scenes, maxJobFrames = defaultLimits.maxJobFrames } = this.#options;
    const { jobs } = this.#storage;
    const idempotency = idempotencyOf(key, request);
    const earlier = repeatedJob(jobs, idempotency);
    if (earlier) return this.get(earlier);

    if (request.webhook !== undefined) this.#policy.check(request.webhook);
    const plan = new JobPlan(request, maxJobFrames);
    await this.#storage.disk.check(0, 'a new job');
    await checkJob(plan, { sourceOf: (frame) => scenes.sourceOf(frame, caller) }, signal);
    // A twin request may have been accepted meanwhile.
    const twin = repeatedJob(jobs, idempotency);
    if (twin) return this.get(twin);

    const job = this.get(jobs.create({ request, total: plan.total, idempotency }));
    this.#dispatcher.add(job.id, plan);
    return job;
  }

  get(id: string): Job {
    const job = this.#storage.jobs.get(id);
    if (!job)
      throw new PellucidError('not-found', `there is no job "${id}"; GET /v1/jobs lists them`);
    const stalled = isFinished(job.state) ? null : this.stalled;
    return { ...job, stalled, webhook: this.#storage.webhooks.statusOf(id) };
  }

  /** A page of jobs, newest first, and the cursor of the next page if there is one. */
  list(limit: number, cursor?: number): { items: Job[]; cursor?: number } {
    const rows = this.#storage.jobs.list(limit + 1, cursor);
    const items = rows.slice(0, limit).map(({ id }) => this.get(id));
    return { items, cursor: rows.at(limit)?.serial };
  }

  /** The job as it was posted, but for its webhook. */
  request(id: string): ValidJobRequest {
    this.get(id);
    return this.#storage.jobs.request(id);
  }

  /** Up to `limit` frames from the index `start` on, whatever their state. */
  frames(id: string, start = 0, limit = PAGE_SIZE): JobFrame[] {
    const job = this.get(id);
    const plan = new JobPlan(this.#storage.jobs.request(id));
    const length = Math.max(0, Math.min(limit, plan.total - start));
    const stored = this.#storage.frames.range(id, start, start + length);
    return Array.from({ length }, (_, offset) =>
      describeFrame(job, plan, start + offset, stored.get(start + offset)),
    );
  }

  /** All of a job's frames in order. Each page is read when it is asked for. */
  *pages(id: string): Generator<LocatedFrame[]> {
    const plan = new JobPlan(this.request(id));
    const locate = (name: string) => this.#storage.images.locate(name).path;
    for (let start = 0; start < plan.total; start += PAGE_SIZE) {
      const job = this.get(id);
      const length = Math.min(PAGE_SIZE, plan.total - start);
      const stored = this.#storage.frames.range(id, start, start + length);
      yield Array.from({ length }, (_, offset) => {
        const outcome = stored.get(start + offset);
        const { image, errorImage } = outcome ?? {};
        const files = image
          ? { image: locate(image), errorImage: errorImage ? locate(errorImage) : null }
          : null;
        return Object.assign(describeFrame(job, plan, start + offset, outcome), { files });
      });
    }
  }

  frame(id: string, index: number): JobFrame {
    const [frame] = this.frames(id, index, 1);
    if (frame) return frame;
    const last = this.get(id).frames.total - 1;
    throw new PellucidError('not-found', `job ${id} has frames 0 to ${last}, not ${index}`);
  }

  /** Where a frame's image is on disk. Throws `not-found` unless the frame succeeded. */
  locateImage(id: string, index: number, kind: ImageKind): StoredImage {
    this.get(id);
    const name = this.#storage.frames.get({ job: id, index })?.[kind];
    if (name) return this.#storage.images.locate(name);
    const { state, error } = this.frame(id, index);
    if (state === 'succeeded') {
      throw new PellucidError(
        'not-found',
        `job ${id} has no error images, as it has compare: false`,
      );
    }
    const why = error ? `it failed: ${error.detail}` : `it is ${state}`;
    throw new PellucidError('not-found', `frame ${index} of job ${id} has no image, as ${why}`);
  }

  /** As `QueueHost.record`. An outcome for a frame that is not awaited is ignored. */
  record(frame: FrameKey, outcome: FrameOutcome): Promise<void> {
    return this.#dispatcher.record(frame, outcome);
  }

  /** A job's events after the one numbered `after`, until it stops, goes or `signal` aborts. */
  async *events(id: string, after: number, signal: AbortSignal): AsyncGenerator<NumberedEvent[]> {
    const { jobs } = this.#storage;
    for (let last = after; !signal.aborted; ) {
      const job = jobs.get(id);
      if (!job) return;
      const events = jobs.events(id, last, PAGE_SIZE);
      last = events.at(-1)?.number ?? last;
      if (events.length > 0) yield events;
      else if (isFinished(job.state)) return;
      else await jobs.nextChange(id, signal);
    }
  }

  /** The number of a job's latest event. */
  lastEvent(id: string): number {
    this.get(id);
    return this.#storage.jobs.lastEvent(id);
  }

  /** Stops a job, keeping the frames that it has. */
  cancel(id: string): Job {
    const { state } = this.get(id);
    if (state === 'succeeded' || state === 'failed') {
      throw new PellucidError('conflict', `job ${id} has already ${state}; DELETE removes it`);
    }
    if (state !== 'cancelled') this.#storage.jobs.cancel(id);
    this.#dispatcher.drop(id);
    return this.get(id);
  }

  /** Queues again the frames that failed or were cancelled. */
  retry(id: string): Job {
    const { state, frames } = this.get(id);
    if (frames.failed === 0 && state !== 'cancelled') {
      throw new PellucidError('conflict', `job ${id} has no failed or cancelled frames to retry`);
    }
    this.#storage.jobs.reopen(id);
    const job = this.get(id);
    this.#dispatch(id);
    return job;
  }

  /** Stops a job and frees its disk space, but for images that another job has too. */
  async delete(id: string): Promise<void> {
    this.get(id);
    this.#storage.jobs.markDeleted(id);
    this.#dispatcher.drop(id);
    await this.#storage.purge(id);
  }

  /** Frames under way are rendered again at the next start. The storage stays open. */
  async close(): Promise<void> {
    await this.#webhooks.close();
    await this.#dispatcher.close();
  }

  #dispatch(id: string): void {
    this.#dispatcher.add(id, new JobPlan(this.#storage.jobs.request(id)));
  }
}
