import { EventEmitter } from 'node:events';
import type { Stats } from '@pellucid/core/protocol';
import { BatchGate } from './batch-gate.ts';
import type {
  Frame,
  FrameOrder,
  Input,
  JobFrameResult,
  Output,
  SceneSource,
  SceneSummary,
} from './messages.ts';
import { type EndTurn, Scheduler } from './scheduler.ts';
import { type RendererOptions, Supervisor } from './supervisor.ts';

export interface TurnOptions {
  /** Aborting it cancels the frame if it is still waiting. */
  signal?: AbortSignal;
  /** Told when the frame has been drawn, and is still to be encoded. */
  onGpuFree?(): void;
}

export interface Turn {
  frame: Frame;
  /** How long it waited for others' frames. */
  waitMs: number;
}

/** The one path from a valid request to an encoded frame, for REST, the stream and the CLI. */
export class RenderService {
  readonly supervisor: Supervisor;
  /** Tells of each frame that was rendered. */
  readonly events = new EventEmitter<{ frame: [Stats] }>();
  readonly #scheduler = new Scheduler();
  readonly #gate = new BatchGate();

  /** Finds an adapter, or throws an error that explains each one tried. */
  static async start(options: RendererOptions = {}): Promise<RenderService> {
    return new RenderService(await Supervisor.start(options));
  }

  private constructor(supervisor: Supervisor) {
    this.supervisor = supervisor;
  }

  /** How many frames are waiting for the GPU. */
  get waiting(): number {
    return this.#scheduler.waiting;
  }

  /** Parses a scene, unless the render process holds it already. Frames go on meanwhile. */
  load(source: SceneSource): Promise<SceneSummary> {
    return this.supervisor.call('load', source);
  }

  /** Frees a scene's memory. A process that is not running has none to free. */
  async forget(id: string): Promise<void> {
    if (this.supervisor.checkReady()) await this.supervisor.call('forget', { id });
  }

  /** Renders a frame in its turn. Aborting `signal` cancels it if it is still waiting. */
  async render(order: FrameOrder, signal?: AbortSignal): Promise<Frame> {
    return (await this.renderNewest(() => order, { signal })).frame;
  }

  /**
   * Renders whatever `newest` returns when the turn comes, so that a viewer can change its mind
   * without losing its place in the queue. The frame is that of the last order returned.
   */
  async renderNewest(newest: () => FrameOrder, options: TurnOptions): Promise<Turn> {
    for (;;) {
      // Loading comes before the turn, so that nobody waits for another's model to be parsed.
      const { source } = newest();
      await this.load(source);
      const queuedAt = performance.now();
      const take = async (endTurn: EndTurn) => {
        const waitMs = performance.now() - queuedAt;
        const order = newest();
        if (order.source.id !== source.id) return undefined;
        const frame = await this.supervisor.draw('render', order, () => {
          endTurn();
          options.onGpuFree?.();
        });
        this.events.emit('frame', frame.stats);
        return { frame, waitMs };
      };
      const turn = await this.#gate.interactive(() => this.#scheduler.run(take, options.signal));
      if (turn) return turn;
    }
  }

  /**
   * Renders a frame of a job, in a lull between interactive frames or when its share is due. Frames
   * of one view should come together, since only the last few exact images are kept.
   */
  async renderForJob(order: FrameOrder, signal?: AbortSignal): Promise<JobFrameResult> {
    await this.load(order.source);
    const study = (endTurn: EndTurn) => {
      const startedAt = performance.now();
      return this.supervisor.draw('study', order, () => {
        this.#gate.charge(performance.now() - startedAt);
        endTurn();
      });
    };
    const frame = await this.#scheduler.run(study, signal, await this.#gate.admit(signal));
    this.events.emit('frame', frame.stats);
    return frame;
  }

  /** Lists a pixel's layers. It takes a turn, since it keeps the render process busy. */
  async inspect(order: Input<'pixel'>, signal?: AbortSignal): Promise<Output<'pixel'>> {
    await this.load(order.source);
    return this.#scheduler.run(() => this.supervisor.draw('pixel', order), signal);
  }

  close(): Promise<void> {
    return this.supervisor.close();
  }
}
