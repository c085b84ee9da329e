import { PellucidError, type Problem } from '@pellucid/core/protocol';
import type { FrameOutcome, FrameTask, QueueHost } from './frame-queue.ts';
import { type Member, type Roster, SILENCE_MS } from './roster.ts';
import type { HandBack } from './verdict.ts';

/** A frame that has outlived this many workers is taken to be what kills them. */
export const MAX_DELIVERIES = 5;

/** A frame that sound workers have handed back this often is to blame itself. */
export const MAX_SUSPICIONS = 3;

interface Held {
  task: FrameTask;
  /** Aborts when the task is removed. */
  wanted: AbortController;
  /** Since when nobody has been rendering it. */
  openSince: number;
  /** Its outcome is being saved. */
  settled?: boolean;
  lease?: { holder: Member; until: number };
  /** Those who took it, and have neither finished it nor handed it back. */
  takers: Member[];
  /** Those who handed it back as a suspect. */
  accusers: Member[];
}

const isOpen = ({ lease, settled }: Held) => !settled && (!lease || lease.until < Date.now());

/** The server's own name would say nothing where it is the only one that renders. */
function signed(error: Problem, { name, local }: Member): Problem {
  return local ? error : { ...error, detail: `${error.detail} (on worker ${name})` };
}

/** The frames that are due, and who has each. A worker keeps its frame by showing signs of life. */
export class TaskBoard {
  /** How many outcomes of each state have come in, and how many frames were handed back. */
  readonly totals = { succeeded: 0, failed: 0, 'handed-back': 0 };
  readonly #roster: Roster;
  readonly #held = new Map<string, Held>();
  #host: QueueHost | undefined;

  constructor(roster: Roster) {
    this.#roster = roster;
  }

  /** How many tasks other machines have. */
  get away(): number {
    return [...this.#held.values()].filter((held) => !isOpen(held) && !held.lease?.holder.local)
      .length;
  }

  get longestWaitMs(): number {
    const open = [...this.#held.values()].filter(isOpen);
    return Math.max(
      0,
      ...open.map(({ lease, openSince }) => Date.now() - (lease?.until ?? openSince)),
    );
  }

  start(host: QueueHost): void {
    this.#host = host;
  }

  add(task: FrameTask): void {
    const wanted = new AbortController();
    this.#held.set(task.id, { task, wanted, openSince: Date.now(), takers: [], accusers: [] });
  }

  /** True if another machine has it. */
  remove(id: string): boolean {
    const held = this.#held.get(id);
    this.#held.delete(id);
    held?.wanted.abort(new PellucidError('unavailable', 'the frame is no longer wanted'));
    return held?.lease !== undefined && !held.lease.holder.local;
  }

  clear(): void {
    for (const id of this.#held.keys()) this.remove(id);
  }

  /** The tasks that nobody has, in the order added. */
  open(): FrameTask[] {
    return [...this.#held.values()].filter(isOpen).map(({ task }) => task);
  }

  /** The task for a worker to render, unless it is another's, or no longer wanted. */
  claim(id: string, worker: Member): { task: FrameTask; wanted: AbortSignal } | undefined {
    const held = this.#held.get(id);
    if (!held || held.settled) return undefined;
    // The answer to its first claim may have been lost.
    const repeated = !isOpen(held) && held.lease?.holder === worker && !worker.local;
    if (!repeated) {
      if (!isOpen(held) || this.#awaitsSecondOpinion(held, worker)) return undefined;
      if (held.takers.length >= MAX_DELIVERIES) return void this.#giveUp(held);
      held.takers.push(worker);
    }
    held.lease = { holder: worker, until: worker.local ? Infinity : Date.now() + SILENCE_MS };
    worker.frame = held.task;
    this.#host?.wake();
    return { task: held.task, wanted: held.wanted.signal };
  }

  /** Notes that a worker is still at a task, and tells whether that is still wanted. */
  renew(id: string, worker: Member): boolean {
    const held = this.#held.get(id);
    if (held?.lease?.holder === worker) held.lease.until = Date.now() + SILENCE_MS;
    if (!held?.settled) worker.frame = held?.task ?? null;
    return held !== undefined;
  }

  /** Passes on a task's outcome, unless it is no longer wanted. It never rejects. */
  async settle(id: string, worker: Member, outcome: FrameOutcome): Promise<void> {
    const held = this.#held.get(id);
    if (!held || worker.frame === held.task) worker.frame = null;
    if (!held || held.settled) return;
    worker.frames[outcome.state === 'succeeded' ? 'done' : 'failed']++;
    if (outcome.state === 'succeeded') return this.#record(held, outcome);
    return this.#record(held, {
      ...outcome,
      error: signed(outcome.error, worker),
      adapter: outcome.adapter ?? worker.adapter,
    });
  }

  async handBack(id: string, worker: Member, { error, suspect }: HandBack): Promise<void> {
    const held = this.#held.get(id);
    if (!held || worker.frame === held.task) worker.frame = null;
    if (!suspect) this.#roster.setFault(worker, error.detail);
    if (held?.lease?.holder !== worker || held.settled) return;
    if (suspect && held.accusers.push(worker) >= MAX_SUSPICIONS) {
      return this.settle(id, worker, { state: 'failed', error });
    }
    worker.frames.handedBack++;
    this.totals['handed-back']++;
    held.takers.pop();
    held.lease = undefined;
    held.openSince = Date.now();
  }

  /** A worker that suspects a frame gets it again only if no other could try it. */
  #awaitsSecondOpinion({ accusers }: Held, worker: Member): boolean {
    if (!accusers.includes(worker)) return false;
    return this.#roster.able().some((other) => !accusers.includes(other));
  }

  #giveUp(held: Held): void {
    const names = [...new Set(held.takers.map(({ name }) => name))].join(', ');
    const detail = `workers (${names}) took this frame ${MAX_DELIVERIES} times and never finished it; see their logs, and whether they run out of memory`;
    const error = new PellucidError('cannot-render', detail).toProblem();
    void this.#record(held, { state: 'failed', error });
  }

  async #record(held: Held, outcome: FrameOutcome): Promise<void> {
    if (held.settled) return;
    held.settled = true;
    this.totals[outcome.state]++;
    await this.#host?.record(held.task, outcome);
  }
}
