import { setImmediate as breathe } from 'node:timers/promises';
import { PellucidError } from '@pellucid/core/protocol';

/** A frame that has not waited for the GPU in this time lets messages in. */
const DEAF_MS = 10;

/** The server's hold on one errand: it can pause it at a checkpoint, or stop it. */
export class Control {
  readonly #stopped = new AbortController();
  #onGpuFree: (() => void) | undefined;
  #listenedAt = performance.now();
  #onPaused: ((paused: boolean) => void) | undefined;
  #goOn: (() => void) | undefined;

  constructor(onGpuFree: () => void) {
    this.#onGpuFree = onGpuFree;
  }

  get signal(): AbortSignal {
    return this.#stopped.signal;
  }

  /** A paused frame throws only once it is resumed: another is using the renderer until then. */
  readonly checkpoint = async (): Promise<void> => {
    if (performance.now() - this.#listenedAt > DEAF_MS) {
      await breathe();
      this.#listenedAt = performance.now();
    }
    this.signal.throwIfAborted();
    if (!this.#onPaused) return;
    await new Promise<void>((goOn) => {
      this.#goOn = goOn;
      this.#answerPause(true);
    });
    this.signal.throwIfAborted();
  };

  /** Calling it again does nothing. */
  readonly freeGpu = (): void => {
    this.#onGpuFree?.();
    this.#onGpuFree = undefined;
  };

  pause(): Promise<boolean> {
    return new Promise((onPaused) => {
      this.#onPaused = onPaused;
    });
  }

  resume(): void {
    this.#goOn?.();
  }

  stop(): void {
    this.#stopped.abort(new PellucidError('unavailable', 'the frame was stopped'));
  }

  end(): void {
    this.#answerPause(false);
  }

  #answerPause(paused: boolean): void {
    this.#onPaused?.(paused);
    this.#onPaused = undefined;
  }
}
