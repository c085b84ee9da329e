import type { WorkerInfo } from '@pellucid/core/protocol';
import type { Log } from '../logger.ts';
import type { FrameQueue, FrameTask, QueueHost } from './frame-queue.ts';
import { LocalWorker, type LocalWorkerOptions } from './local-worker.ts';
import type { RedisFeed } from './redis/redis-feed.ts';
import { Roster } from './roster.ts';
import { TaskBoard } from './task-board.ts';

/** Tasks kept waiting beyond two for each busy worker, for workers that have yet to come. */
const SPARE_TASKS = 4;

export interface WorkforceOptions {
  /** The server's own renderers, if it renders frames itself. */
  local: LocalWorkerOptions[];
  /** With it, workers do. */
  feed?: RedisFeed;
  log: Log;
}

/** All who render the frames of jobs: the server itself, workers on Redis, or both. */
export class Workforce implements FrameQueue {
  readonly roster: Roster;
  readonly board: TaskBoard;
  readonly feed: RedisFeed | undefined;
  readonly #local: LocalWorker[];

  constructor({ local, feed, log }: WorkforceOptions) {
    this.roster = new Roster(log);
    this.board = new TaskBoard(this.roster);
    this.feed = feed;
    this.#local = local.map((options) => new LocalWorker(options, this.board, this.roster, log));
  }

  get capacity(): number {
    const own = this.#local.reduce((sum, { capacity }) => sum + capacity, 0);
    return own + (this.feed ? SPARE_TASKS + 2 * this.board.away : 0);
  }

  get stalled(): string | null {
    const workers = this.workers().filter(({ state }) => state !== 'lost');
    const able = this.roster.able();
    if (able.some(({ local }) => local)) return null;
    if (this.feed?.fault) return this.feed.fault;
    if (able.length > 0) return null;
    if (workers.length === 0) {
      return 'no worker is connected; start `pellucid worker`, or start the server with --render-jobs';
    }
    if (!this.feed) return workers[0].fault;
    return `no worker can render: ${workers.map(({ name, fault }) => `${name}: ${fault}`).join('; ')}`;
  }

  workers(): WorkerInfo[] {
    for (const worker of this.#local) worker.report();
    return this.roster.list();
  }

  isHeldUp(job: string): boolean {
    return !this.feed && this.#local.every((worker) => worker.isHeldUp(job));
  }

  start(host: QueueHost): void {
    this.board.start(host);
    for (const worker of this.#local) worker.start(() => host.wake());
    this.feed?.start(() => this.board.open().map(({ id }) => id));
  }

  add(task: FrameTask): void {
    this.board.add(task);
    this.feed?.offer(task.id);
    for (const worker of this.#local) worker.look();
  }

  remove({ id }: FrameTask): void {
    // An id that a worker has taken leaves Redis when the worker is done with it.
    if (!this.board.remove(id)) this.feed?.withdraw(id);
  }

  async close(): Promise<void> {
    for (const worker of this.#local) worker.close();
    this.board.clear();
    await this.feed?.close();
  }
}
