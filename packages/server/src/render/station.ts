import { rendersOnCpu } from '@pellucid/core';
import type { Stats } from '@pellucid/core/protocol';
import type { Parsers } from '../import/parsers.ts';
import { isNewUpload } from '../import/source.ts';
import { BatchGate } from './batch-gate.ts';
import { Errands, untilBegun, type Wish } from './errands.ts';
import { membersOf } from './join-sources.ts';
import type { FrameOrder, JobFrameResult, JobOrder, SceneSource } from './messages.ts';
import type { Supervisor } from './supervisor.ts';

export interface TurnOptions {
  /** Aborting it cancels the frame, also one that is being drawn. */
  signal?: AbortSignal;
  /** Told when the frame has been drawn, and is still to be encoded. */
  onGpuFree?(): void;
}

export interface StationOptions {
  parsers: Parsers;
  renderTimeout?: number;
  /** Told of each frame of a job. */
  onJobFrame(stats: Stats): void;
}

/** One render process, with its own queue and the scenes that it has been sent. */
export class Station {
  readonly supervisor: Supervisor;
  readonly errands: Errands;
  readonly #gate = new BatchGate();
  readonly #onJobFrame: StationOptions['onJobFrame'];
  /** Its cache may have let some go since. Those are parsed again when they are needed. */
  #sent = { ids: new Set<string>(), restarts: 0 };
  #fetching = false;

  constructor(supervisor: Supervisor, { parsers, renderTimeout, onJobFrame }: StationOptions) {
    this.supervisor = supervisor;
    this.errands = new Errands(supervisor, parsers, renderTimeout);
    this.#onJobFrame = onJobFrame;
  }

  get scenes(): Set<string> {
    const { restarts } = this.supervisor;
    if (this.#sent.restarts !== restarts) this.#sent = { ids: new Set(), restarts };
    return this.#sent.ids;
  }

  get ready(): boolean {
    return this.supervisor.checkObstacle() === undefined;
  }

  /** How much it has yet to draw or load. */
  get backlog(): number {
    return this.errands.undrawn + Number(this.#fetching);
  }

  holds(source: SceneSource): boolean {
    return membersOf(source).every(({ id }) => this.scenes.has(id));
  }

  /** Counts it as holding the scene from now on, so that others who want that come here too. */
  expect(source: SceneSource): this {
    for (const { id } of membersOf(source)) this.scenes.add(id);
    return this;
  }

  /** Loads a scene that nobody waits for. A new upload's files may go at any time, so not that. */
  fetch(source: SceneSource): void {
    if (membersOf(source).some(isNewUpload)) return;
    this.#fetching = true;
    void this.errands
      .load(source)
      .then(() => this.expect(source))
      .catch(() => {})
      .finally(() => {
        this.#fetching = false;
      });
  }

  forget(id: string): void {
    this.scenes.delete(id);
    this.supervisor.child?.tell('forget', { id });
  }

  /** One try at `order`, or at what `newest` returns in its turn. Undefined if it was not begun. */
  attempt(order: FrameOrder, newest: () => FrameOrder, options: TurnOptions) {
    const wish: Wish = {
      ...options,
      inTurn: (work) => this.#gate.interactive(() => work('interactive')),
    };
    const { compare, view } = order.request;
    if (!rendersOnCpu(order.request)) {
      return this.errands.onGpu('render', order, wish, () => {
        const now = newest();
        return now.source.id === order.source.id && !rendersOnCpu(now.request) ? now : undefined;
      });
    }
    if (compare || view === 'error') return this.errands.onBoth('render', order, wish);
    return this.errands.onCpu('renderOnCpu', order, wish);
  }

  /**
   * Renders a frame of a job, in a lull between interactive frames or when its share is due. Frames
   * of one view should come together, since only the last few exact images are kept.
   */
  async renderForJob(order: JobOrder, signal?: AbortSignal): Promise<JobFrameResult> {
    const wish: Wish = {
      signal,
      onGpuFree: (ms) => this.#gate.charge(ms),
      inTurn: async (work) => work(await this.#gate.admit(signal)),
    };
    const attempt = () =>
      rendersOnCpu(order.request)
        ? this.errands.onBoth('study', order, wish)
        : this.errands.onGpu('study', order, wish);
    this.expect(order.source);
    const { output } = await untilBegun(attempt, signal);
    this.#onJobFrame(output.stats);
    return output;
  }
}
