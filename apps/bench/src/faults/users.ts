import { setTimeout as delay } from 'node:timers/promises';
import { ConnectionError, PellucidClient, ProblemError } from '@pellucid/client';
import { sheetModel } from '../sheet-model.ts';

const RETRY_MS = 200;
const UPLOAD_EVERY_MS = 700;
const JOBS_AT_ONCE = 2;
const FRAMES_A_JOB = 16;
const LARGE_SIDE = 200;

export const FRAME_SIZE = 32;

export interface Upload {
  id: string;
  data: Blob;
  triangles: number;
}

export interface PostedJob {
  id: string;
  /** Each frame's own, by which its image is known. */
  backgrounds: string[];
  /** The frame of each event that told of a success. */
  announced: number[];
}

/** What a user is told to try again after. A reader that was killed twice says so. */
const isPassing = (error: unknown) =>
  error instanceof ConnectionError ||
  (error instanceof ProblemError &&
    ([429, 503, 507].includes(error.problem.status) || /tried twice.*SIGKILL/.test(error.message)));

/** Users who upload models and run jobs on them, and remember all that the server promised. */
export class Users {
  readonly uploads: Upload[] = [];
  readonly jobs: PostedJob[] = [];
  readonly complaints: string[] = [];
  /** Requests that were refused or cut off, and frames that failed on a full disk. */
  readonly retried = { requests: 0, frames: 0 };
  readonly #client: PellucidClient;
  readonly #random: () => number;
  readonly #givenUp = new AbortController();
  readonly #underWay = new Set<Promise<void>>();
  #leaving = false;
  #serial = 0;

  constructor(url: string, random: () => number) {
    this.#client = new PellucidClient({ url });
    this.#random = random;
  }

  async arrive(): Promise<void> {
    await this.#upload(1);
    this.#keepAt(() => this.#upload(1 + Math.floor(40 * this.#random())), UPLOAD_EVERY_MS);
    for (let i = 0; i < JOBS_AT_ONCE; i++) this.#keepAt(() => this.#runJob(), 0);
  }

  uploadLarge(): void {
    this.#follow(this.#upload(LARGE_SIDE));
  }

  /** Begins nothing new, and waits for what is under way, but not for ever. */
  async leave(patienceMs: number): Promise<void> {
    this.#leaving = true;
    const late = new Error(`it had not ended ${patienceMs / 1000} s after the last fault`);
    const timer = setTimeout(() => this.#givenUp.abort(late), patienceMs);
    await Promise.all(this.#underWay);
    clearTimeout(timer);
  }

  #keepAt(work: () => Promise<void>, restMs: number): void {
    const repeat = async () => {
      for (; !this.#leaving; await delay(restMs)) await work();
    };
    this.#follow(repeat());
  }

  #follow(work: Promise<void>): void {
    const followed = work
      .catch((error) => void this.complaints.push(`a user's work failed: ${error}`))
      .finally(() => this.#underWay.delete(followed));
    this.#underWay.add(followed);
  }

  async #insist<T>(call: (options: { signal: AbortSignal }) => Promise<T>): Promise<T> {
    for (const { signal } = this.#givenUp; ; await delay(RETRY_MS)) {
      try {
        // With a signal of its own, since fetch leaves a listener on each that it is given.
        return await call({ signal: AbortSignal.any([signal]) });
      } catch (error) {
        if (!isPassing(error)) throw error;
        this.retried.requests++;
      }
    }
  }

  async #upload(side: number): Promise<void> {
    const model = sheetModel(side, `upload ${this.#serial++}`);
    const { id } = await this.#insist((options) => this.#client.upload(model, options));
    this.uploads.push({ id, data: model.data, triangles: 2 * side * side });
  }

  async #runJob(): Promise<void> {
    const { jobs } = this.#client;
    const serial = this.#serial++;
    const background = Array.from(
      { length: FRAMES_A_JOB },
      (_, index) => `#${(serial * FRAMES_A_JOB + index).toString(16).padStart(6, '0')}`,
    );
    const { id: scene } = this.uploads[this.uploads.length - 1];
    const base = { scene, width: FRAME_SIZE, height: FRAME_SIZE, opacity: 0.5 };
    const { id } = await this.#insist((options) =>
      jobs.create({ base, axes: { background } }, { ...options, idempotencyKey: `job ${serial}` }),
    );
    const job: PostedJob = { id, backgrounds: background, announced: [] };
    this.jobs.push(job);

    const seen: { after?: string } = {};
    const watch = async (options: { signal: AbortSignal }) => {
      for await (const { frame, eventId } of jobs.events(id, { ...options, ...seen })) {
        seen.after = eventId;
        if (frame?.state === 'succeeded') job.announced.push(frame.index);
        else if (frame?.error?.code === 'disk-full') this.retried.frames++;
        else if (frame)
          throw new Error(`frame ${frame.index} of job ${id}: ${frame.error?.detail}`);
      }
    };
    /** True if the job had succeeded before its events were read, so that none is still to come. */
    const advance = async (options: { signal: AbortSignal }) => {
      const { state } = await jobs.get(id, options);
      if (state === 'failed') {
        await delay(RETRY_MS);
        await jobs.retry(id, options);
      }
      await watch(options);
      return state === 'succeeded';
    };
    while (!(await this.#insist(advance)));
  }
}
