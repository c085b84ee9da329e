import { PellucidError } from '@pellucid/core/protocol';
import { flagOf } from '../limits.ts';
import type { Drawing } from './gpu-turns.ts';
import { type ErrandKind, type Order, type Output, unlessMissing } from './messages.ts';
import type { RenderProcess } from './render-process.ts';

/** A frame that has not reached a checkpoint this long after it was stopped is stuck. */
export const STOP_GRACE_MS = 20_000;

export interface ErrandOptions {
  /** Aborting it stops the errand. */
  signal?: AbortSignal;
  /** In seconds, without pauses and encoding. */
  timeout?: number;
  /** Told, with how long that took, when it has been drawn and is still to be measured and encoded. */
  onGpuFree?(ms: number): void;
}

let tickets = 0;

/** A call to the render process that may take long: its clock, and the means to pause or stop it. */
export class Errand<Kind extends ErrandKind> implements Drawing<Output<Kind>> {
  readonly result: Promise<Output<Kind>>;
  readonly drawn: Promise<void>;
  readonly #ticket = tickets++;
  readonly #child: RenderProcess;
  readonly #timeout: number | undefined;
  #stop: { reason: unknown } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #state: 'running' | 'paused' | 'drawn' = 'running';
  #since = performance.now();
  #earlierMs = 0;

  constructor(child: RenderProcess, kind: Kind, order: Order<Kind>, options: ErrandOptions) {
    const { signal, timeout, onGpuFree } = options;
    this.#child = child;
    this.#timeout = timeout;
    let finish = () => {};
    this.drawn = new Promise((resolve) => {
      finish = () => {
        if (this.#state !== 'drawn') this.#enter('drawn');
        resolve();
      };
    });
    const leave = () => this.stop(signal?.reason);
    const notice = () => {
      finish();
      onGpuFree?.(this.ranMs);
    };
    this.result = child
      .call('errand', { ticket: this.#ticket, kind, order }, notice)
      .then(
        (output) => unlessMissing(output) as Output<Kind>,
        (error) => Promise.reject(this.#stop ? this.#stop.reason : error),
      )
      .finally(() => {
        signal?.removeEventListener('abort', leave);
        finish();
      });
    this.#setTimer();
    if (signal?.aborted) leave();
    else signal?.addEventListener('abort', leave);
  }

  get ranMs(): number {
    return this.#earlierMs + (this.#state === 'running' ? performance.now() - this.#since : 0);
  }

  get isDrawn(): boolean {
    return this.#state === 'drawn';
  }

  get stopping(): boolean {
    return this.#stop !== undefined;
  }

  /** Since when it has been paused or given up, if it is. */
  get idleSince(): number | undefined {
    return this.#state === 'paused' || (this.#state === 'drawn' && this.#stop)
      ? this.#since
      : undefined;
  }

  async pause(): Promise<boolean> {
    const paused = await this.#child.call('pause', this.#ticket).catch(() => false);
    if (!paused || this.#state !== 'running') return false;
    this.#enter('paused');
    return true;
  }

  resume(): void {
    if (this.#state !== 'paused') return;
    this.#child.tell('resume', this.#ticket);
    this.#enter('running');
  }

  /** The result rejects with `reason`, unless the frame is finished before its next checkpoint. */
  stop(reason: unknown): void {
    if (this.#stop) return;
    this.#stop = { reason };
    this.#child.tell('stop', this.#ticket);
    this.#setTimer();
  }

  #enter(state: 'running' | 'paused' | 'drawn'): void {
    this.#earlierMs = this.ranMs;
    this.#since = performance.now();
    this.#state = state;
    this.#setTimer();
  }

  #setTimer(): void {
    clearTimeout(this.#timer);
    const seconds = this.#timeout;
    if (this.#state !== 'running') return;
    if (this.#stop) {
      const cause = `a frame was still running ${STOP_GRACE_MS / 1000} s after it was stopped`;
      this.#timer = setTimeout(() => this.#child.dismiss(cause), STOP_GRACE_MS);
    } else if (seconds !== undefined) {
      const left = seconds * 1000 - this.#earlierMs;
      this.#timer = setTimeout(() => this.stop(tookTooLong(seconds)), left);
    }
  }
}

function tookTooLong(seconds: number): PellucidError {
  return new PellucidError(
    'cannot-render',
    `the frame was stopped at the limit of ${seconds} s; ask for a smaller image or a faster ` +
      `method, or raise ${flagOf('renderTimeout')}`,
  );
}
