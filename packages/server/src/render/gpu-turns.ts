import { type Owned, Rota } from '../rota.ts';
import type { Priority } from '../scheduler.ts';

/** A frame that has run for this long makes way for others. */
const QUICK_MS = 250;
/** It then runs for this long at least between pauses, which start no frame after `PAUSE_MS`. */
const SLICE_MS = 100;
const PAUSE_MS = 400;
/** A pause outlasts its last guest by this much, as a viewer asks for its next frame only then. */
const LINGER_MS = 15;
/** Each frame under way has buffers of its own. */
const MOST_UNDER_WAY = 3;
/** A guest may run for this long, or for half of what its host has. */
const GUEST_MS = 2000;
/** A guest in the last place, which cannot be paused, gives it up after this long if it is wanted. */
const LAST_PLACE_MS = 500;
/** A frame that was set aside is tried again as a guest once it would get this many times longer. */
const RETRY_FACTOR = 4;
/** A guest this many times the size of its host would cost that more than waiting for it costs. */
const FAR_LARGER = 16;
const REVIEW_MS = 10;

/** A frame that has been started. */
export interface Drawing<T> {
  readonly result: Promise<T>;
  /** Resolves when it has finished with the GPU, however that came about. */
  readonly drawn: Promise<void>;
  /** Its own time so far. */
  readonly ranMs: number;
  readonly stopping: boolean;
  /** False if it ended first. */
  pause(): Promise<boolean>;
  resume(): void;
  stop(reason: unknown): void;
}

/** What is known of a frame before it is drawn. */
export interface Claim extends Owned {
  /** Of two frames of one kind, that of the larger `size` takes longer. */
  kind: string;
  size: number;
  priority: Priority;
  /** Aborting it gives up a place in the queue. */
  signal?: AbortSignal;
}

interface Waiting extends Claim {
  since: number;
  /** How long it ran before it was set aside, if it was. */
  triedMs: number;
  start(): void;
}

interface UnderWay extends Claim {
  drawing: Drawing<unknown>;
  state: 'running' | 'pausing' | 'paused';
  /** When it entered that state. */
  since: number;
  pausedMs: number;
  guestLeftAt: number;
}

const SET_ASIDE = new Error('the frame was set aside');

/**
 * Turns at the GPU: interactive frames first, owners in turn, and otherwise in order of arrival. A
 * frame that proves long is paused at its checkpoints, and others are drawn as its guests. A guest
 * has to end before its host can go on, so one that proves long too is set aside, and starts again.
 */
export class GpuTurns {
  readonly #waiting = new Set<Waiting>();
  readonly #rota = new Rota();
  /** Each is the guest of the one before. */
  #underWay: UnderWay[] = [];
  #timer: NodeJS.Timeout | undefined;

  /** Calls `begin` in the frame's turn, and again if it was set aside. It may decline the turn. */
  async run<T>(claim: Claim, begin: () => Drawing<T> | undefined): Promise<T | undefined> {
    const since = performance.now();
    for (let triedMs = 0; ; ) {
      const drawing = await this.#wait({ ...claim, since, triedMs }, begin);
      try {
        return await drawing?.result;
      } catch (error) {
        if (error !== SET_ASIDE) throw error;
        triedMs = Math.max(triedMs, drawing?.ranMs ?? 0);
      }
    }
  }

  #wait<T>(claim: Omit<Waiting, 'start'>, begin: () => Drawing<T> | undefined) {
    const { signal } = claim;
    signal?.throwIfAborted();
    return new Promise<Drawing<T> | undefined>((resolve, reject) => {
      const cancel = () => {
        this.#waiting.delete(waiting);
        reject(signal?.reason);
      };
      const start = () => {
        this.#waiting.delete(waiting);
        signal?.removeEventListener('abort', cancel);
        try {
          const drawing = begin();
          if (drawing) this.#admit(claim, drawing);
          resolve(drawing);
        } catch (error) {
          reject(error);
        }
      };
      const waiting = { ...claim, start };
      signal?.addEventListener('abort', cancel, { once: true });
      this.#waiting.add(waiting);
      this.#review();
    });
  }

  #admit(claim: Claim, drawing: Drawing<unknown>): void {
    const since = performance.now();
    const frame: UnderWay = {
      ...claim,
      drawing,
      state: 'running',
      since,
      pausedMs: 0,
      guestLeftAt: 0,
    };
    this.#underWay.push(frame);
    this.#rota.serve(claim);
    void drawing.drawn.then(() => {
      this.#underWay = this.#underWay.filter((other) => other !== frame);
      const host = this.#underWay.at(-1);
      if (host) host.guestLeftAt = performance.now();
      this.#review();
    });
  }

  #review(): void {
    while (this.#underWay.length === 0 && this.#waiting.size > 0) this.#firstInLine().start();
    const top = this.#underWay.at(-1);
    if (top?.state === 'paused') this.#reviewPause(top);
    else if (top?.state === 'running' && !top.drawing.stopping) this.#reviewRun(top);

    clearTimeout(this.#timer);
    const contended =
      this.#waiting.size > 0 || this.#underWay.some(({ state }) => state === 'paused');
    if (contended) this.#timer = setTimeout(() => this.#review(), REVIEW_MS);
  }

  #reviewRun(top: UnderWay): void {
    const { drawing } = top;
    const host = this.#underWay.at(-2);
    const inLastPlace = this.#underWay.length === MOST_UNDER_WAY;
    if (host && drawing.ranMs > allowanceOf(host)) drawing.stop(SET_ASIDE);
    else if (drawing.ranMs < QUICK_MS || performance.now() - top.since < SLICE_MS) return;
    else if (!this.#guestFor(top)) return;
    else if (!inLastPlace) void this.#pause(top);
    else if (drawing.ranMs > LAST_PLACE_MS) drawing.stop(SET_ASIDE);
  }

  async #pause(frame: UnderWay): Promise<void> {
    frame.state = 'pausing';
    if (!(await frame.drawing.pause())) return;
    frame.state = 'paused';
    frame.since = performance.now();
    this.#review();
  }

  #reviewPause(host: UnderWay): void {
    const now = performance.now();
    if (!host.drawing.stopping && now - host.since < PAUSE_MS) {
      const guest = this.#guestFor(host);
      guest?.start();
      if (guest || now - host.guestLeftAt < LINGER_MS) return;
    }
    host.pausedMs += now - host.since;
    host.state = 'running';
    host.since = now;
    host.drawing.resume();
  }

  #firstInLine(): Waiting {
    return best(this.#due([...this.#waiting]), ({ since }) => -since);
  }

  /** The frame that has waited longest for its size, of those that may be quick enough. */
  #guestFor(host: UnderWay): Waiting | undefined {
    const mayRetry = this.#underWay.length === 1 && host.pausedMs <= host.drawing.ranMs;
    const largest = host.drawing.ranMs < GUEST_MS ? FAR_LARGER * host.size : Infinity;
    const fitting = [...this.#waiting].filter(({ size }) => size <= largest);
    const hopeful = fitting.filter(({ kind, size, triedMs }) =>
      triedMs > 0
        ? mayRetry && RETRY_FACTOR * triedMs <= allowanceOf(host)
        : kind !== host.kind || size < host.size,
    );
    const now = performance.now();
    return best(this.#due(hopeful), ({ since, size }) => (now - since + SLICE_MS) / size);
  }

  /** Those of the owner whose turn it is, among the interactive ones if there are any. */
  #due(frames: Waiting[]): Waiting[] {
    const interactive = frames.filter(({ priority }) => priority === 'interactive');
    return this.#rota.due(interactive.length > 0 ? interactive : frames);
  }
}

const allowanceOf = (host: UnderWay) => Math.max(GUEST_MS, host.drawing.ranMs / 2);

/** The first with the highest score. */
function best(frames: Waiting[], score: (frame: Waiting) => number): Waiting {
  return frames.reduce(
    (leader, frame) => (score(frame) > score(leader) ? frame : leader),
    frames[0],
  );
}
