import { randomBytes } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import {
  isFinished,
  type Job,
  type JobEvent,
  type JobState,
  type ValidJobRequest,
} from '@pellucid/core/protocol';
import type { Database } from './database.ts';
import type { FrameStore, PlacedFrame, StoredFrame } from './frame-store.ts';
import type { WebhookStore } from './webhook-store.ts';

export type StoredJob = Omit<Job, 'stalled' | 'webhook'>;

export interface Idempotency {
  key: string;
  /** Of the request that came with the key. */
  digest: string;
}

export interface NewJob {
  request: ValidJobRequest;
  total: number;
  idempotency?: Idempotency;
}

/** A job's events are numbered from 1, without gaps. */
export interface NumberedEvent {
  number: number;
  event: JobEvent;
}

interface JobRow {
  name: string;
  state: JobState;
  total: number;
  done: number;
  failed: number;
  created_at: string;
  finished_at: string | null;
}

const now = () => new Date().toISOString();

/** Jobs and their events. A change and the event that tells of it are one transaction. */
export class JobStore {
  readonly #db: Database;
  readonly #frames: FrameStore;
  readonly #webhooks: WebhookStore;
  readonly #changes = new EventEmitter().setMaxListeners(0);

  constructor(db: Database, frames: FrameStore, webhooks: WebhookStore) {
    this.#webhooks = webhooks;
    this.#db = db;
    this.#frames = frames;
  }

  get(id: string): StoredJob | undefined {
    const row = this.#db.get<JobRow>("SELECT * FROM jobs WHERE id = ? AND state != 'deleted'", id);
    if (!row) return undefined;
    const { state, total, done, failed, created_at: createdAt, finished_at: finishedAt } = row;
    const name = JSON.parse(row.name);
    return { id, name, state, frames: { total, done, failed }, createdAt, finishedAt };
  }

  request(id: string): ValidJobRequest {
    const row = this.#db.get<{ request: string }>('SELECT request FROM requests WHERE job = ?', id);
    if (!row) throw new Error(`the job database has no request for job ${id}`);
    return JSON.parse(row.request);
  }

  /** Newest first, from the serial number `from` down. */
  list(limit: number, from = Number.MAX_SAFE_INTEGER): { id: string; serial: number }[] {
    const sql = `SELECT id, serial FROM jobs WHERE serial <= ? AND state != 'deleted'
      ORDER BY serial DESC LIMIT ?`;
    return this.#db.all(sql, from, limit);
  }

  unfinished(): string[] {
    return this.#idsIn('queued', 'running');
  }

  /** Whether the request of some unfinished job holds this text. */
  unfinishedMentions(text: string): boolean {
    const sql = `SELECT 1 FROM jobs JOIN requests ON job = id
      WHERE state IN ('queued', 'running') AND instr(request, ?) LIMIT 1`;
    return this.#db.get(sql, text) !== undefined;
  }

  stoppedBefore(time: Date): string | undefined {
    const sql = "SELECT id FROM jobs WHERE state != 'deleted' AND finished_at < ? LIMIT 1";
    return this.#db.get<{ id: string }>(sql, time.toISOString())?.id;
  }

  census(): { jobs: Record<JobState, number>; framesLeft: number } {
    const sql = `SELECT state, count(*) AS count, sum(total - done - failed) AS left FROM jobs
      WHERE state != 'deleted' GROUP BY state`;
    const jobs = { queued: 0, running: 0, succeeded: 0, failed: 0, cancelled: 0 };
    let framesLeft = 0;
    for (const row of this.#db.all<{ state: JobState; count: number; left: number }>(sql)) {
      jobs[row.state] = row.count;
      if (!isFinished(row.state)) framesLeft += row.left;
    }
    return { jobs, framesLeft };
  }

  /** Jobs whose deletion has begun. */
  deleted(): string[] {
    return this.#idsIn('deleted');
  }

  findByKey(key: string): { id: string; digest: string } | undefined {
    const sql = 'SELECT id, request_digest AS digest FROM jobs WHERE idempotency_key = ?';
    return this.#db.get(sql, key);
  }

  events(id: string, after: number, limit: number): NumberedEvent[] {
    const sql = 'SELECT * FROM events WHERE job = ? AND number > ? ORDER BY number LIMIT ?';
    const rows = this.#db.all<{ number: number; data: string }>(sql, id, after, limit);
    return rows.map(({ number, data }) => ({ number, event: JSON.parse(data) }));
  }

  lastEvent(id: string): number {
    const sql = 'SELECT max(number) AS last FROM events WHERE job = ?';
    return this.#db.get<{ last: number | null }>(sql, id)?.last ?? 0;
  }

  /** Resolves when the job changes or `signal` aborts. */
  async nextChange(id: string, signal: AbortSignal): Promise<void> {
    await once(this.#changes, id, { signal }).catch(() => {});
  }

  /** Returns the new job's id. */
  create({ request: { webhook, ...request }, total, idempotency }: NewJob): string {
    const id = randomBytes(12).toString('hex');
    const { key = null, digest = null } = idempotency ?? {};
    const sql = `INSERT INTO jobs (id, name, state, total, created_at, idempotency_key, request_digest)
      VALUES (?, ?, 'queued', ?, ?, ?, ?)`;
    this.#db.writeDurably(() => {
      this.#db.run(sql, id, JSON.stringify(request.name ?? null), total, now(), key, digest);
      this.#db.run(
        'INSERT INTO requests (job, request) VALUES (?, ?)',
        id,
        JSON.stringify(request),
      );
      if (webhook !== undefined) this.#webhooks.add(id, webhook);
      this.#announce(id);
    });
    return id;
  }

  markRunning(id: string): void {
    if (this.get(id)?.state === 'queued') this.#db.write(() => this.#enter(id, 'running'));
  }

  /** Keeps a frame's first outcome, unless its job has stopped. The last frame ends the job. */
  addOutcome(place: PlacedFrame, frame: StoredFrame): void {
    this.#db.write(() => {
      const job = this.get(place.job);
      if (!job || isFinished(job.state) || !this.#frames.insert(place, frame)) return;
      const { id, frames } = job;
      frames[frame.state === 'succeeded' ? 'done' : 'failed']++;
      const { total, done, failed } = frames;
      this.#db.run('UPDATE jobs SET done = ?, failed = ? WHERE id = ?', done, failed, id);
      this.#announce(id, { index: place.index, state: frame.state, error: frame.error ?? null });
      if (done + failed === total) this.#enter(id, failed > 0 ? 'failed' : 'succeeded');
    });
  }

  cancel(id: string): void {
    this.#db.writeDurably(() => this.#enter(id, 'cancelled'));
  }

  /** Forgets a job's failures, so that every frame without an image is due again. */
  reopen(id: string): void {
    this.#db.writeDurably(() => {
      this.#frames.removeFailed(id);
      this.#db.run('UPDATE jobs SET failed = 0 WHERE id = ?', id);
      this.#enter(id, this.get(id)?.state === 'running' ? 'running' : 'queued');
    });
  }

  /** Hides a job at once, and frees its key. Its rows take longer to remove. */
  markDeleted(id: string): void {
    const sql = "UPDATE jobs SET state = 'deleted', idempotency_key = NULL WHERE id = ?";
    this.#db.writeDurably(() => {
      this.#db.run(sql, id);
      this.#webhooks.remove(id);
    });
    this.#changes.emit(id);
  }

  /** Removes up to `limit` events of a job without frames, or at last the job. True once gone. */
  removeSome(id: string, limit: number): boolean {
    return this.#db.write(() => {
      const sql = 'DELETE FROM events WHERE job = ? AND number > ?';
      if (this.#db.run(sql, id, this.lastEvent(id) - limit) === limit) return false;
      this.#db.run('DELETE FROM requests WHERE job = ?', id);
      this.#db.run('DELETE FROM jobs WHERE id = ?', id);
      return true;
    });
  }

  #idsIn(...states: string[]): string[] {
    const sql = `SELECT id FROM jobs WHERE state IN (${states.map(() => '?')}) ORDER BY serial`;
    return this.#db.all<{ id: string }>(sql, ...states).map(({ id }) => id);
  }

  #enter(id: string, state: JobState): void {
    const finishedAt = isFinished(state) ? now() : null;
    this.#db.run('UPDATE jobs SET state = ?, finished_at = ? WHERE id = ?', state, finishedAt, id);
    this.#announce(id);
    const data = finishedAt && this.get(id);
    if (data) this.#webhooks.queue({ type: `job.${state}`, timestamp: finishedAt, data });
  }

  /** Listeners wake after the transaction, which is synchronous, and read what it left. */
  #announce(id: string, frame?: JobEvent['frame']): void {
    const job = this.get(id);
    if (!job) return;
    const event: JobEvent = { id, state: job.state, frames: job.frames, frame };
    const sql = 'INSERT INTO events (job, number, data) VALUES (?, ?, ?)';
    this.#db.run(sql, id, this.lastEvent(id) + 1, JSON.stringify(event));
    this.#changes.emit(id);
  }
}
