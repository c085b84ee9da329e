import { type DeviceInfo, messageOf, PellucidError } from '@pellucid/core/protocol';
import { flagOf } from '../limits.ts';
import type { Log } from '../logger.ts';
import { type AdapterId, adapterIds } from './adapters.ts';
import { findAdapter, type OpenAdapter } from './find-adapter.ts';
import type { DrawKind, Input, MemoryBudgets, Output } from './messages.ts';
import { ProcessEnded, type RenderProcess } from './render-process.ts';
import { type EndTurn, Scheduler } from './scheduler.ts';

export interface RendererOptions extends MemoryBudgets {
  /** The seconds that one frame may be drawn for. Without it, there is no limit. */
  renderTimeout?: number;
  /** Without one, the first adapter that works. */
  adapter?: AdapterId;
  /** Told of faults that an operator should know about. */
  log?: Log;
}

/** Keeps one render process running, on the adapter that was found at the start. */
export class Supervisor {
  readonly device: DeviceInfo;
  readonly #adapter: AdapterId;
  readonly #budgets: MemoryBudgets;
  readonly #log: Log | undefined;
  readonly #renderTimeout: number | undefined;
  /** Retries after a crash come together, and must not spend their time waiting for each other. */
  readonly #turns = new Scheduler();
  /** The processes that were ended because a frame ran out of time. */
  readonly #overdue = new WeakSet<RenderProcess>();
  /** The id of the scene that each process drew last. */
  readonly #lastDrawn = new WeakMap<RenderProcess, string>();
  #restarts = 0;
  #child: RenderProcess | undefined;
  #restarting: Promise<RenderProcess> | undefined;
  #closed = false;

  static async start(options: RendererOptions): Promise<Supervisor> {
    const { adapter, fragmentBudget, sceneCache } = options;
    const budgets = { fragmentBudget, sceneCache };
    const found = await findAdapter(adapter ? [adapter] : adapterIds, budgets);
    return new Supervisor(found, budgets, options);
  }

  private constructor(found: OpenAdapter, budgets: MemoryBudgets, options: RendererOptions) {
    this.device = found.device;
    this.#adapter = found.adapter;
    this.#budgets = budgets;
    this.#log = options.log;
    this.#renderTimeout = options.renderTimeout;
    this.#adopt(found.child);
  }

  /** Undefined while there is no process that has passed the self-test. */
  get processId(): number | undefined {
    return this.#child?.pid;
  }

  /** How many render processes have ended unasked, or over a frame's time limit. */
  get restarts(): number {
    return this.#restarts;
  }

  /** The memory of the render process when it last answered, or 0 while there is none. */
  get residentBytes(): number {
    return this.#child?.residentBytes ?? 0;
  }

  /** Whether a frame could start now. If not, sets about making it so. */
  checkReady(): boolean {
    if (!this.#child) this.#restartInBackground();
    return this.#child?.alive ?? false;
  }

  /** Calls the render process. If it ends meanwhile, the call is made once more in a fresh one. */
  call<Kind extends 'load' | 'forget'>(kind: Kind, input: Input<Kind>): Promise<Output<Kind>> {
    return this.#retrying((child) => child.call(kind, input));
  }

  /** The same for a frame. One that runs out of time ends its process, and is not tried again. */
  draw<Kind extends DrawKind>(
    kind: Kind,
    input: Input<Kind>,
    onGpuFree?: () => void,
  ): Promise<Output<Kind>> {
    const drawOn = async (child: RenderProcess, endTurn: EndTurn) => {
      // The scene may have gone with an earlier process, and parsing it is not the frame's time.
      if (this.#lastDrawn.get(child) !== input.source.id) await child.call('load', input.source);
      this.#lastDrawn.set(child, input.source.id);
      return this.#inTime(child, (stopClock) =>
        child.call(kind, input, () => {
          stopClock();
          endTurn();
          onGpuFree?.();
        }),
      );
    };
    return this.#retrying((child) => this.#turns.run((endTurn) => drawOn(child, endTurn)));
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#restarting?.catch(() => {});
    await this.#child?.stop();
  }

  async #retrying<T>(attempt: (child: RenderProcess) => Promise<T>): Promise<T> {
    for (let crashes = 0; ; ) {
      const child = await this.#running();
      try {
        return await attempt(child);
      } catch (error) {
        if (!(error instanceof ProcessEnded)) throw error;
        // Another's frame running out of time is not held against this call.
        if (!this.#overdue.has(child) && ++crashes === 2) throw failedTwice(error, child);
      }
    }
  }

  /** A frame cannot be interrupted, so the only way to stop one is to end its process. */
  #inTime<T>(child: RenderProcess, work: (stopClock: () => void) => Promise<T>): Promise<T> {
    const seconds = this.#renderTimeout;
    if (seconds === undefined) return work(() => {});
    return new Promise((resolve, reject) => {
      const clock = setTimeout(() => {
        this.#overdue.add(child);
        void child.stop();
        reject(tookTooLong(seconds));
      }, seconds * 1000);
      const stopClock = () => clearTimeout(clock);
      work(stopClock).then(resolve, reject).finally(stopClock);
    });
  }

  async #running(): Promise<RenderProcess> {
    if (this.#closed) throw new PellucidError('unavailable', 'the renderer has been shut down');
    if (this.#child) return this.#child;
    this.#restarting ??= findAdapter([this.#adapter], this.#budgets)
      .then(({ child }) => this.#adopt(child))
      .finally(() => {
        this.#restarting = undefined;
      });
    return this.#restarting;
  }

  #restartInBackground(): void {
    if (this.#closed || this.#restarting) return;
    this.#running().catch((error) => this.#log?.(`cannot restart: ${messageOf(error)}`));
  }

  #adopt(child: RenderProcess): RenderProcess {
    this.#child = child;
    void child.ended.then((end) => {
      this.#child = undefined;
      // Ctrl-C reaches the whole process group, and the server is about to close too.
      if (this.#closed || end.signal === 'SIGINT') return;
      this.#restarts++;
      const cause = this.#overdue.has(child)
        ? `, as a frame ran past ${flagOf('renderTimeout')}`
        : '';
      this.#log?.(`${end.message}${cause}; starting another\n${child.output}`.trim());
      this.#restartInBackground();
    });
    return child;
  }
}

function tookTooLong(seconds: number): PellucidError {
  return new PellucidError(
    'cannot-render',
    `the frame was stopped at the limit of ${seconds} s; ask for a smaller image or a faster ` +
      `method, or raise ${flagOf('renderTimeout')}`,
  );
}

function failedTwice(end: ProcessEnded, child: RenderProcess): PellucidError {
  const lastLine = child.output.split('\n').at(-1);
  return new PellucidError(
    'unavailable',
    `this request was tried twice, and ${end.message}${lastLine ? ` (${lastLine})` : ''}; ` +
      'if memory ran out, try a smaller image or a lower --fragment-budget',
  );
}
