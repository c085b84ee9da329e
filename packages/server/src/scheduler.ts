/** Ends a turn and starts the next. Calling it again does nothing. */
export type EndTurn = () => void;

export type Priority = 'interactive' | 'batch';

/**
 * Gives out turns at something that serves a few callers at a time. Interactive callers go ahead of
 * batch ones; otherwise it is first come, first served.
 */
export class Scheduler {
  readonly #waiting = { interactive: new Set<() => void>(), batch: new Set<() => void>() };
  #freePlaces: number;

  constructor(places = 1) {
    this.#freePlaces = places;
  }

  /** How many are waiting for a turn. */
  get waiting(): number {
    return this.#waiting.interactive.size + this.#waiting.batch.size;
  }

  /**
   * Runs `task` in its turn, which lasts until it settles or calls `endTurn`.
   * Aborting `signal` rejects a task that is still waiting; one that has started runs to its end.
   */
  async run<T>(
    task: (endTurn: EndTurn) => Promise<T>,
    signal?: AbortSignal,
    priority: Priority = 'interactive',
  ): Promise<T> {
    signal?.throwIfAborted();
    if (this.#freePlaces > 0) this.#freePlaces--;
    else await this.#wait(this.#waiting[priority], signal);

    let ended = false;
    const endTurn = () => {
      if (ended) return;
      ended = true;
      this.#startNext();
    };
    try {
      return await task(endTurn);
    } finally {
      endTurn();
    }
  }

  #wait(line: Set<() => void>, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = () => {
        signal?.removeEventListener('abort', cancel);
        resolve();
      };
      const cancel = () => {
        line.delete(start);
        reject(signal?.reason);
      };
      signal?.addEventListener('abort', cancel, { once: true });
      line.add(start);
    });
  }

  #startNext(): void {
    const { interactive, batch } = this.#waiting;
    const line = interactive.size > 0 ? interactive : batch;
    const [next] = line;
    if (line.delete(next)) next();
    else this.#freePlaces++;
  }
}

/** Work that has run for this long is slow, and no longer keeps other work from starting. */
const QUICK_MS = 300;

/**
 * Turns at work that takes a core, and whose length is not known beforehand. A few start at once.
 * Each that proves slow lets another start, up to `most` in all.
 */
export class Places {
  readonly #quick: Scheduler;
  readonly #all: Scheduler;

  constructor({ quick, most }: { quick: number; most: number }) {
    this.#quick = new Scheduler(quick);
    this.#all = new Scheduler(most);
  }

  run<T>(task: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const timed = (endTurn: EndTurn) => {
      const slow = setTimeout(endTurn, QUICK_MS);
      return task().finally(() => clearTimeout(slow));
    };
    return this.#all.run(() => this.#quick.run(timed, signal), signal);
  }
}
