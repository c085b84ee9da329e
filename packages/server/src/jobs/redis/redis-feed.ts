import { messageOf } from '@pellucid/core/protocol';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Log } from '../../logger.ts';
import { connectRedis, describeRedis, faultLogger, KEY_PREFIX, presenceKey } from './connection.ts';

const REPAIR_EVERY_MS = 1000;
const PRESENCE_SECONDS = 30;
const COMMAND_TIMEOUT_MS = 5000;

/**
 * Tells workers of tasks. Redis holds only their ids, as BullMQ jobs. A worker that is handed one
 * claims the task from the server, and settles it there, both by way of HTTP.
 *
 * Nothing depends on what Redis remembers: every open task is offered again each second, which
 * BullMQ ignores while it has a job of that id, and an id that is not open cannot be claimed.
 */
export class RedisFeed {
  readonly namespace: string;
  readonly #redis: Redis;
  readonly #queue: Queue;
  readonly #address: string;
  readonly #report: (error: unknown) => void;
  #refusal: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  /** `namespace` keeps this server's frames apart from others' on the same Redis. It has no colon. */
  static async open(url: string, namespace: string, log: Log): Promise<RedisFeed> {
    const { Queue } = await import('bullmq');
    // Commands fail during an outage rather than pile up; the next repair makes up for them.
    const failFast = { enableOfflineQueue: false, commandTimeout: COMMAND_TIMEOUT_MS };
    const redis = await connectRedis(url, log, failFast);
    try {
      const queue = new Queue(namespace, {
        connection: redis,
        prefix: KEY_PREFIX,
        defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
        streams: { events: { maxLen: 100 } },
      });
      const opened = new RedisFeed(redis, queue, describeRedis(url), log);
      await queue.waitUntilReady();
      return opened;
    } catch (error) {
      redis.disconnect();
      throw error;
    }
  }

  private constructor(redis: Redis, queue: Queue, address: string, log: Log) {
    this.namespace = queue.name;
    this.#redis = redis;
    this.#queue = queue;
    this.#address = address;
    this.#report = faultLogger(redis, log);
    queue.on('error', this.#report);
  }

  /** Why workers cannot be told of tasks just now, if they cannot. */
  get fault(): string | undefined {
    const why = this.#redis.status === 'ready' ? this.#refusal : 'no connection';
    return why && `cannot use Redis at ${this.#address} (${why})`;
  }

  /** `openTasks` gives the ids that are to be on offer. */
  start(openTasks: () => string[]): void {
    void this.#repair(openTasks);
  }

  offer(id: string): void {
    this.#offer([id]).catch(this.#report);
  }

  withdraw(id: string): void {
    this.#queue.remove(id).catch(this.#report);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#redis.disconnect();
    await this.#queue.close().catch(this.#report);
  }

  async #offer(ids: string[]): Promise<void> {
    if (ids.length === 0) return;
    await this.#queue.addBulk(ids.map((jobId) => ({ name: 'frame', data: {}, opts: { jobId } })));
  }

  async #repair(openTasks: () => string[]): Promise<void> {
    try {
      await this.#redis.set(presenceKey(this.namespace), '', 'EX', PRESENCE_SECONDS);
      await this.#offer(openTasks());
      this.#refusal = undefined;
    } catch (error) {
      this.#report(error);
      this.#refusal = this.#redis.status === 'ready' ? messageOf(error) : 'no connection';
    }
    if (!this.#closed) this.#timer = setTimeout(() => this.#repair(openTasks), REPAIR_EVERY_MS);
  }
}
