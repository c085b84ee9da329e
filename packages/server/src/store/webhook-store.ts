import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Job, JobWebhookEvent } from '@pellucid/core/protocol';
import type { Database } from './database.ts';

/** One event, on its way to one URL. */
export interface Delivery {
  /** The same in every attempt, so that a receiver can tell a repeat. */
  id: string;
  job: string;
  url: string;
  body: string;
  attempts: number;
  dueAt: number;
}

/** How an attempt went. One that failed for good has no `dueAt`. */
export interface Attempt {
  error: string | null;
  dueAt: number | null;
}

/** Jobs' webhooks. A URL may hold a secret, so it is kept apart from the request that others read. */
export class WebhookStore {
  /** Listeners must wait for the transaction, which is synchronous, to end. */
  readonly events = new EventEmitter<{ queued: [] }>();
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Belongs in the transaction that makes the job. */
  add(job: string, url: string): void {
    this.#db.run('INSERT INTO webhooks (job, url) VALUES (?, ?)', job, url);
  }

  /** Belongs in the transaction that ends the job, so that no crash can part the two. */
  queue(event: JobWebhookEvent): void {
    const sql = `INSERT INTO deliveries (id, job, body, due_at)
      SELECT ?, job, ?, ? FROM webhooks WHERE job = ?`;
    const id = `msg_${randomBytes(12).toString('hex')}`;
    const queued = this.#db.run(sql, id, JSON.stringify(event), Date.now(), event.data.id);
    if (queued > 0) this.events.emit('queued');
  }

  /** Belongs in the transaction that deletes the job. */
  remove(job: string): void {
    this.#db.run('DELETE FROM webhooks WHERE job = ?', job);
    this.#db.run('DELETE FROM deliveries WHERE job = ?', job);
  }

  /** Those that are still to be tried, soonest first. */
  pending(limit: number): Delivery[] {
    const sql = `SELECT id, job, url, body, attempts, due_at AS dueAt
      FROM deliveries JOIN webhooks USING (job) WHERE due_at IS NOT NULL ORDER BY due_at LIMIT ?`;
    return this.#db.all(sql, limit);
  }

  note(id: string, { error, dueAt }: Attempt): void {
    const sql = 'UPDATE deliveries SET attempts = attempts + 1, error = ?, due_at = ? WHERE id = ?';
    this.#db.write(() => this.#db.run(sql, error, dueAt, id));
  }

  /** That of the job's latest ending. */
  statusOf(job: string): Job['webhook'] {
    const sql = `SELECT attempts, error, due_at AS dueAt FROM webhooks LEFT JOIN deliveries USING (job)
      WHERE job = ? ORDER BY deliveries.rowid DESC LIMIT 1`;
    const row = this.#db.get<Attempt & { attempts: number | null }>(sql, job);
    if (!row) return null;
    const { attempts, error, dueAt } = row;
    if (attempts === null || dueAt !== null)
      return { state: 'pending', attempts: attempts ?? 0, error };
    return { state: error === null ? 'delivered' : 'failed', attempts, error };
  }
}
