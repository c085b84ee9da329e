import { randomUUID } from 'node:crypto';
import { type JobPlan, messageOf } from '@pellucid/core';
import type { Log } from '../logger.ts';
import type { JobStorage } from '../store/job-storage.ts';
import type { FrameKey, FrameOutcome, FrameQueue, FrameTask } from './frame-queue.ts';

/** A turn is one view, so that its exact image is still at hand, or this many frames of it. */
const LONGEST_TURN = 8;

/** How long to wait after the database has refused a write. */
const STALL_MS = 2000;

/** A job that may have frames left to dispatch. */
interface Lane {
  plan: JobPlan;
  /** Every earlier position has an outcome or is in the queue. */
  position: number;
  /** Frames dispatched in its present turn. */
  taken: number;
}

interface Dispatched {
  task: FrameTask;
  position: number;
  plan: JobPlan;
  saving?: Promise<void>;
}

const keyOf = ({ job, index }: FrameKey) => `${job}/${index}`;

/** Keeps the queue's window full of frames, from each job in turn, and saves their outcomes. */
export class Dispatcher {
  readonly #storage: JobStorage;
  readonly #queue: FrameQueue;
  readonly #log: Log;
  /** The first has the turn. */
  readonly #lanes = new Map<string, Lane>();
  readonly #window = new Map<string, Dispatched>();
  readonly #saving = new Set<Promise<void>>();
  #stalled: string | null = null;
  #pause?: NodeJS.Timeout;
  #nextFill?: NodeJS.Immediate;
  #closed = false;

  constructor(storage: JobStorage, queue: FrameQueue, log: Log) {
    this.#storage = storage;
    this.#queue = queue;
    this.#log = log;
  }

  /** Why the last attempt to save progress failed, if it did. */
  get stalled(): string | null {
    return this.#stalled;
  }

  start(): void {
    this.#queue.start({
      record: (frame, outcome) => this.record(frame, outcome),
      wake: () => this.#wake(),
    });
  }

  /** Dispatches all of a job's frames that have no outcome and are not in the queue. */
  add(job: string, plan: JobPlan): void {
    this.#lanes.set(job, { plan, position: 0, taken: 0 });
    this.#wake();
  }

  drop(job: string): void {
    this.#lanes.delete(job);
    for (const { task } of this.#window.values()) if (task.job === job) this.#withdraw(task);
  }

  async record(frame: FrameKey, outcome: FrameOutcome): Promise<void> {
    const dispatched = this.#window.get(keyOf(frame));
    if (!dispatched || this.#closed) return;
    dispatched.saving ??= this.#save(dispatched, outcome);
    this.#saving.add(dispatched.saving);
    await dispatched.saving;
    this.#saving.delete(dispatched.saving);
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    await Promise.all(this.#saving);
    clearTimeout(this.#pause);
    await this.#queue.close();
  }

  async #save(dispatched: Dispatched, outcome: FrameOutcome): Promise<void> {
    const { task, position, plan } = dispatched;
    const isWanted = () => this.#window.get(keyOf(task)) === dispatched;
    try {
      await this.#storage.saveOutcome({ ...task, position }, task.request.format, outcome);
      this.#stalled = null;
    } catch (error) {
      this.#stall(error);
      if (isWanted()) this.add(task.job, plan);
    }
    if (isWanted()) this.#withdraw(task);
  }

  #withdraw(task: FrameTask): void {
    this.#window.delete(keyOf(task));
    this.#queue.remove(task);
    this.#wake();
  }

  #stall(error: unknown): void {
    const cause = messageOf(error);
    if (cause !== this.#stalled) this.#log(`jobs are stalled: ${cause}`);
    this.#stalled = cause;
    this.#pause ??= setTimeout(() => {
      this.#pause = undefined;
      this.#wake();
    }, STALL_MS);
  }

  /** Fills the window in a later turn of the event loop, lest frames that fail at once hog it. */
  #wake(): void {
    this.#nextFill ??= setImmediate(() => {
      this.#nextFill = undefined;
      try {
        if (!this.#closed && !this.#pause) this.#fill();
      } catch (error) {
        this.#stall(error);
      }
    });
  }

  #fill(): void {
    while (this.#window.size < this.#queue.capacity) {
      const next = this.#nextLane();
      if (!next) return;
      const [job, lane] = next;
      lane.position = this.#storage.frames.firstOpenPosition(job, lane.position);
      if (lane.position < lane.plan.total) this.#dispatch(job, lane);
      else this.#lanes.delete(job);
    }
  }

  #nextLane(): [string, Lane] | undefined {
    for (const entry of this.#lanes) if (!this.#queue.isHeldUp(entry[0])) return entry;
    return undefined;
  }

  #dispatch(job: string, lane: Lane): void {
    const { plan, position } = lane;
    const index = plan.indexAt(position);
    if (!this.#window.has(keyOf({ job, index }))) {
      this.#storage.jobs.markRunning(job);
      const { settings } = plan;
      const task = { id: randomUUID(), job, index, request: plan.requestAt(index), settings };
      this.#window.set(keyOf(task), { task, position, plan });
      this.#queue.add(task);
    }
    lane.position++;
    if (++lane.taken < LONGEST_TURN && lane.position % plan.framesPerView !== 0) return;
    this.#lanes.delete(job);
    this.#lanes.set(job, { ...lane, taken: 0 });
  }
}
