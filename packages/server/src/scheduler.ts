import { type Owned, Rota } from './rota.ts';

/** Ends a turn and starts the next. Calling it again does nothing. */
export type EndTurn = () => void;

export type Priority = 'interactive' | 'batch';

interface Waiting extends Owned {
  start(): void;
}

/**
 * Gives out turns at something that serves a few callers at a time. Owners take turns, and each may
 * hold half of the places; otherwise it is first come, first served.
 */
export class Scheduler {
  readonly #places: number;
  readonly #waiting = new Set<Waiting>();
  readonly #running = new Set<Waiting>();
  readonly #rota = new Rota();

  constructor(places = 1) {
    this.#places = places;
  }

  /**
   * Runs `task` in its turn, which lasts until it settles or calls `endTurn`.
   * Aborting `signal` rejects a task that is still waiting; one that has started runs to its end.
   */
  run<T>(task: (endTurn: EndTurn) => Promise<T>, signal?: AbortSignal, owner?: string): Promise<T> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const cancel = () => {
        this.#waiting.delete(turn);
        reject(signal?.reason);
      };
      const endTurn = () => {
        if (this.#running.delete(turn)) this.#startNext();
      };
      const start = () => {
        signal?.removeEventListener('abort', cancel);
        resolve((async () => task(endTurn))().finally(endTurn));
      };
      const turn = { owner, start };
      signal?.addEventListener('abort', cancel, { once: true });
      this.#waiting.add(turn);
      this.#startNext();
    });
  }

  #startNext(): void {
    if (this.#running.size >= this.#places) return;
    const [next] = this.#rota.due([...this.#waiting].filter(({ owner }) => this.#hasRoom(owner)));
    if (!next) return;
    this.#waiting.delete(next);
    this.#running.add(next);
    this.#rota.serve(next);
    next.start();
  }

  #hasRoom(owner: string | undefined): boolean {
    const held = [...this.#running].filter((turn) => turn.owner === owner);
    return owner === undefined || held.length < this.#places / 2;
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

  run<T>(task: () => Promise<T>, signal?: AbortSignal, owner?: string): Promise<T> {
    const timed = (endTurn: EndTurn) => {
      const slow = setTimeout(endTurn, QUICK_MS);
      return task().finally(() => clearTimeout(slow));
    };
    return this.#all.run(() => this.#quick.run(timed, signal), signal, owner);
  }
}
