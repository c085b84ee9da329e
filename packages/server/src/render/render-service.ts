import { EventEmitter } from 'node:events';
import { rendersOnCpu } from '@pellucid/core';
import type { PixelResult, Stats } from '@pellucid/core/protocol';
import { Parsers } from '../import/parsers.ts';
import type { SceneSummary } from '../import/source.ts';
import { untilAborted } from '../until-aborted.ts';
import { BatchGate } from './batch-gate.ts';
import { Errands, type Wish } from './errands.ts';
import { membersOf } from './join-sources.ts';
import type { Frame, FrameOrder, JobFrameResult, PixelOrder, SceneSource } from './messages.ts';
import { type RendererOptions, Supervisor } from './supervisor.ts';

export interface TurnOptions {
  /** Aborting it cancels the frame, also one that is being drawn. */
  signal?: AbortSignal;
  /** Told when the frame has been drawn, and is still to be encoded. */
  onGpuFree?(): void;
}

export interface Turn {
  frame: Frame;
  /** How long it waited for others' frames. */
  waitMs: number;
}

export interface StartOptions extends RendererOptions {
  /** A scene to parse while the adapter is being opened. Its first load takes that over. */
  preload?: SceneSource;
}

/**
 * The one path from a valid request to an encoded frame, for REST, the stream, jobs and the CLI.
 * Aborting a call's signal rejects it at once, and stops whatever work is for it alone.
 */
export class RenderService {
  readonly supervisor: Supervisor;
  readonly parsers: Parsers;
  /** Tells of each frame that was rendered. */
  readonly events = new EventEmitter<{ frame: [Stats] }>();
  readonly #errands: Errands;
  readonly #gate = new BatchGate();

  /** Finds an adapter, or throws an error that explains each one tried. */
  static async start({ preload, ...options }: StartOptions = {}): Promise<RenderService> {
    const parsers = new Parsers(options);
    for (const member of preload ? membersOf(preload) : []) parsers.startEarly(member);
    try {
      return new RenderService(await Supervisor.start(options), parsers, options);
    } catch (error) {
      await parsers.close();
      throw error;
    }
  }

  private constructor(supervisor: Supervisor, parsers: Parsers, options: RendererOptions) {
    this.supervisor = supervisor;
    this.parsers = parsers;
    this.#errands = new Errands(supervisor, parsers, options.renderTimeout);
  }

  /** For how long each frame has waited that is not being drawn now, in milliseconds. */
  get waits(): number[] {
    return this.#errands.waits;
  }

  /** How many frames are being drawn or encoded. */
  get underWay(): number {
    return this.#errands.unfinished - this.waits.length;
  }

  /** Parses a scene, unless the render process holds it already. Frames go on meanwhile. */
  load(source: SceneSource, signal?: AbortSignal): Promise<SceneSummary> {
    return untilAborted(this.#errands.load(source, signal), signal);
  }

  /** Frees a scene's memory. A process that is not running has none to free. */
  forget(id: string): void {
    this.supervisor.child?.tell('forget', { id });
  }

  /** Renders a frame in its turn. */
  async render(order: FrameOrder, signal?: AbortSignal): Promise<Frame> {
    return (await this.renderNewest(() => order, { signal })).frame;
  }

  /**
   * Renders whatever `newest` returns when the turn comes, so that a viewer can change its mind
   * without losing its place in the queue. The frame is that of the last order returned.
   */
  async renderNewest(newest: () => FrameOrder, options: TurnOptions): Promise<Turn> {
    const wish: Wish = {
      ...options,
      inTurn: (work) => this.#gate.interactive(() => work('interactive')),
    };
    const attempt = (order: FrameOrder) => {
      const { compare, view } = order.request;
      if (!rendersOnCpu(order.request)) {
        return this.#errands.onGpu('render', order, wish, () => {
          const now = newest();
          return now.source.id === order.source.id && !rendersOnCpu(now.request) ? now : undefined;
        });
      }
      if (compare || view === 'error') return this.#errands.onBoth('render', order, wish);
      return this.#errands.onCpu('renderOnCpu', order, wish);
    };
    for (;;) {
      const done = await untilAborted(attempt(newest()), options.signal);
      if (!done) continue;
      this.events.emit('frame', done.output.stats);
      return { frame: done.output, waitMs: done.waitMs };
    }
  }

  /**
   * Renders a frame of a job, in a lull between interactive frames or when its share is due. Frames
   * of one view should come together, since only the last few exact images are kept.
   */
  async renderForJob(order: FrameOrder, signal?: AbortSignal): Promise<JobFrameResult> {
    const wish: Wish = {
      signal,
      onGpuFree: (ms) => this.#gate.charge(ms),
      inTurn: async (work) => work(await this.#gate.admit(signal)),
    };
    const attempt = () =>
      rendersOnCpu(order.request)
        ? this.#errands.onBoth('study', order, wish)
        : this.#errands.onGpu('study', order, wish);
    for (;;) {
      const done = await untilAborted(attempt(), signal);
      if (!done) continue;
      this.events.emit('frame', done.output.stats);
      return done.output;
    }
  }

  /** Lists a pixel's layers. */
  async inspect(order: PixelOrder, signal?: AbortSignal): Promise<PixelResult> {
    for (;;) {
      const done = await untilAborted(this.#errands.onCpu('pixel', order, { signal }), signal);
      if (done) return done.output;
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.supervisor.close(), this.parsers.close()]);
  }
}
