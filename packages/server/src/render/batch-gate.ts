import type { Priority } from '../scheduler.ts';

/** A viewer is between two frames, rather than gone, for this long. */
const LULL_MS = 250;
/** Beside busy viewers, a job rests this many times as long as it worked: it gets a fifth. */
const REST_FACTOR = 4;
const SHORTEST_REST_MS = 100;
const LONGEST_REST_MS = 10_000;
const POLL_MS = 20;

/**
 * Shares the GPU's time between people and jobs. Priority alone would not: only a long frame
 * is interrupted, so a job would take a long turn in every gap between a lone viewer's frames, and
 * would never get one among many viewers.
 */
export class BatchGate {
  #interactive = 0;
  #lullAt = 0;
  #restMs = SHORTEST_REST_MS;

  /** Runs `work` at once, and holds batch frames back meanwhile and for a moment after. */
  async interactive<T>(work: () => Promise<T>): Promise<T> {
    this.#interactive++;
    try {
      return await work();
    } finally {
      this.#interactive--;
      this.#lullAt = performance.now() + LULL_MS;
    }
  }

  /** Waits for a lull, or until a batch frame is due. One that is due queues as an equal. */
  async admit(signal?: AbortSignal): Promise<Priority> {
    const dueAt = performance.now() + this.#restMs;
    while (this.#interactive > 0 || performance.now() < this.#lullAt) {
      if (performance.now() >= dueAt) return 'interactive';
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      signal?.throwIfAborted();
    }
    return 'batch';
  }

  /** Records how long a batch frame held the GPU. */
  charge(ms: number): void {
    this.#restMs = Math.min(Math.max(REST_FACTOR * ms, SHORTEST_REST_MS), LONGEST_REST_MS);
  }
}
