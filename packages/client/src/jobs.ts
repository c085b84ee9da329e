import type { Job, JobFrame, JobRequest } from '@pellucid/core/protocol';
import { followJob, type JobEventOptions, type NumberedJobEvent } from './job-events.ts';
import { type Abortable, itemsOf, postJson, readJson, type Send, withinApi } from './transport.ts';

type JobPicture = 'animation.webp' | 'animation.gif' | 'figure.svg';

/** A picture may have a query, as in `animation.gif?fps=20`. */
export type JobDownload =
  'results.csv' | 'report' | 'archive.zip' | 'table.tex' | JobPicture | `${JobPicture}?${string}`;

const jobPath = (id: string) => `jobs/${encodeURIComponent(id)}`;

/**
 * A server's batch jobs.
 *
 * @example
 * const { id } = await client.jobs.create({ base: { scene: 'hairball' }, axes: { method: ['auto', 'moments'] } });
 * for await (const { frames } of client.jobs.events(id)) console.log(frames.done);
 * const csv = await (await client.jobs.download(id, 'results.csv')).text();
 */
export class JobsClient {
  readonly #send: Send;

  constructor(send: Send) {
    this.#send = send;
  }

  /** With the same `idempotencyKey`, a second call gives the job that the first one made. */
  async create(
    request: JobRequest,
    { idempotencyKey, signal }: Abortable & { idempotencyKey?: string } = {},
  ): Promise<Job> {
    const key = idempotencyKey === undefined ? undefined : { 'idempotency-key': idempotencyKey };
    return readJson(this.#send('jobs', { ...postJson(request, key), signal }), signal);
  }

  async get(id: string, { signal }: Abortable = {}): Promise<Job> {
    return readJson(this.#send(jobPath(id), { signal }), signal);
  }

  /** Every job, newest first. Pages are fetched as they are needed. */
  list(options: Abortable = {}): AsyncGenerator<Job> {
    return itemsOf(this.#send, 'jobs', options);
  }

  /** Every frame in order, whatever its state. Pages are fetched as they are needed. */
  frames(id: string, options: Abortable = {}): AsyncGenerator<JobFrame> {
    return itemsOf(this.#send, `${jobPath(id)}/frames`, options);
  }

  /** A job's progress until it stops. A lost connection is resumed where it left off. */
  events(id: string, options: JobEventOptions = {}): AsyncGenerator<NumberedJobEvent> {
    return followJob(this.#send, jobPath(id), options);
  }

  async cancel(id: string, { signal }: Abortable = {}): Promise<Job> {
    return readJson(this.#send(`${jobPath(id)}/cancel`, { method: 'POST', signal }), signal);
  }

  /** Queues again the frames that failed or were cancelled. */
  async retry(id: string, { signal }: Abortable = {}): Promise<Job> {
    return readJson(this.#send(`${jobPath(id)}/retry`, { method: 'POST', signal }), signal);
  }

  async delete(id: string, { signal }: Abortable = {}): Promise<void> {
    await this.#send(jobPath(id), { method: 'DELETE', signal });
  }

  /** The answer's body is still to be read, so that a large one can be streamed. */
  download(id: string, file: JobDownload, { signal }: Abortable = {}): Promise<Response> {
    return this.#send(`${jobPath(id)}/${file}`, { headers: { accept: '*/*' }, signal });
  }

  /** Fetches a frame's `image` or `errorImage`. */
  async image(path: string, { signal }: Abortable = {}): Promise<Blob> {
    if (!path.startsWith('/v1/jobs/')) throw new Error(`${path} is not the path of a job's image.`);
    return (await this.#send(withinApi(path), { headers: { accept: 'image/*' }, signal })).blob();
  }
}
