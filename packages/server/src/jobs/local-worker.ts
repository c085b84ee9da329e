import { toPellucidError } from '../errors.ts';
import type { Log } from '../logger.ts';
import type { SceneLookup } from './check-job.ts';
import type { FrameOutcome, FrameTask } from './frame-queue.ts';
import type { Member, Roster } from './roster.ts';
import type { TaskBoard } from './task-board.ts';
import { backoffMs, type HandBack, type JobRenderer, judge } from './verdict.ts';

/** A frame that has taken this long no longer keeps other jobs' frames from starting. */
const SLOW_MS = 1000;
const MOST_SLOW = 3;

/** How often it looks for frames that another worker has lost or handed back. */
const LOOK_EVERY_MS = 1000;

export interface LocalWorkerOptions {
  name: string;
  renderer: JobRenderer;
  /** Why the renderer cannot start a frame just now, if it cannot. */
  obstacle(): string | undefined;
  adapter: string;
  scenes: SceneLookup;
}

/** Renders the board's frames on a renderer of the server's. One is saved while the next is drawn. */
export class LocalWorker {
  readonly #options: LocalWorkerOptions;
  readonly #board: TaskBoard;
  readonly #roster: Roster;
  readonly #member: Member;
  readonly #log: Log;
  /** The jobs that have a slow frame under way. */
  readonly #slow = new Set<string>();
  #quick: FrameTask | undefined;
  #saving = 0;
  #faults = 0;
  #fault: string | undefined;
  #restUntil = 0;
  #timer: NodeJS.Timeout | undefined;
  #wakeHost = () => {};

  constructor(options: LocalWorkerOptions, board: TaskBoard, roster: Roster, log: Log) {
    this.#options = options;
    this.#board = board;
    this.#roster = roster;
    this.#log = log;
    const { name, adapter } = options;
    this.#member = roster.see({ id: name, name, adapter });
    this.#member.local = true;
  }

  /** How many tasks keep it busy. */
  get capacity(): number {
    return 2 + 2 * this.#slow.size;
  }

  isHeldUp(job: string): boolean {
    return this.#slow.has(job);
  }

  /** `wakeHost` is called when `capacity` or `isHeldUp` has changed. */
  start(wakeHost: () => void): void {
    this.#wakeHost = wakeHost;
    this.#timer = setInterval(() => this.look(), LOOK_EVERY_MS).unref();
  }

  close(): void {
    clearInterval(this.#timer);
  }

  /** Brings its entry in the roster up to date. */
  report(): void {
    const fault = this.#slow.size > 0 ? undefined : this.#fault;
    this.#member.fault = this.#options.obstacle() ?? fault ?? null;
  }

  /** Takes a frame, if there is one and it is free to. */
  look(): void {
    if (this.#quick || this.#saving > 1 || this.#slow.size >= MOST_SLOW) return;
    if (performance.now() < this.#restUntil) return;
    // A frame that it took while it cannot start one would wait, though another might be free.
    this.report();
    if (this.#options.obstacle() && this.#roster.able().some((other) => other !== this.#member))
      return;
    for (const { id, job } of this.#board.open()) {
      const claimed = this.#slow.has(job) ? undefined : this.#board.claim(id, this.#member);
      if (!claimed) continue;
      void this.#work(claimed.task, claimed.wanted);
      return;
    }
  }

  async #work(task: FrameTask, wanted: AbortSignal): Promise<void> {
    this.#quick = task;
    const slow = setTimeout(() => {
      this.#quick = undefined;
      this.#slow.add(task.job);
      this.#wakeHost();
      this.look();
    }, SLOW_MS);
    const verdict = await this.#render(task, wanted);
    clearTimeout(slow);
    if (this.#quick === task) this.#quick = undefined;
    else if (this.#slow.delete(task.job)) this.#wakeHost();
    if (!wanted.aborted) this.#note(verdict);

    this.#saving++;
    const saved =
      verdict.state === 'handed-back'
        ? this.#board.handBack(task.id, this.#member, verdict)
        : this.#board.settle(task.id, this.#member, verdict);
    this.look();
    await saved;
    this.#saving--;
    this.look();
  }

  async #render(
    { request, settings }: FrameTask,
    wanted: AbortSignal,
  ): Promise<FrameOutcome | HandBack> {
    const { renderer, scenes } = this.#options;
    try {
      const order = { request, settings, source: scenes.sourceOf(request) };
      const { image, errorImage, stats, adapter } = await renderer.renderForJob(order, wanted);
      return { state: 'succeeded', image, errorImage, stats, adapter };
    } catch (cause) {
      const error = toPellucidError(cause);
      if (wanted.aborted) return { state: 'failed', error: error.toProblem() };
      if (error.code === 'internal') this.#log(`internal error: ${error.stack}`);
      return judge(error, renderer);
    }
  }

  #note(verdict: FrameOutcome | HandBack): void {
    const isOwn = verdict.state === 'handed-back' && !verdict.suspect;
    this.#faults = isOwn ? this.#faults + 1 : 0;
    this.#fault = isOwn ? verdict.error.detail : undefined;
    if (isOwn) this.#restUntil = performance.now() + backoffMs(this.#faults);
  }
}
