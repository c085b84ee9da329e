import { type DeviceInfo, messageOf, PellucidError } from '@pellucid/core/protocol';
import type { ParserOptions } from '../import/parsers.ts';
import type { Log } from '../logger.ts';
import { ProcessEnded } from '../process/subprocess.ts';
import { type AdapterId, adapterIds } from './adapters.ts';
import { STOP_GRACE_MS } from './errand.ts';
import { findAdapter, type OpenAdapter } from './find-adapter.ts';
import type { MemoryBudgets } from './messages.ts';
import type { RenderProcess } from './render-process.ts';

/** A process that has not answered for this long is not ready, whatever it is doing. */
const SILENT_SECONDS = 5;

export interface RendererOptions extends MemoryBudgets, ParserOptions {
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
  readonly adapter: AdapterId;
  readonly #budgets: MemoryBudgets;
  readonly #log: Log | undefined;
  readonly #renderTimeout: number | undefined;
  /** Counted, not timed, so that it means nothing if this process was paused itself. */
  #silentSeconds = 0;
  #restarts = 0;
  #child: RenderProcess | undefined;
  #restarting: Promise<RenderProcess> | undefined;
  #closed = false;

  static async start(options: RendererOptions): Promise<Supervisor> {
    const { adapter, card, fragmentBudget, sceneCache } = options;
    const budgets = { card, fragmentBudget, sceneCache };
    const found = await findAdapter(adapter ? [adapter] : adapterIds, budgets);
    return new Supervisor(found, budgets, options);
  }

  private constructor(found: OpenAdapter, budgets: MemoryBudgets, options: RendererOptions) {
    this.device = found.device;
    this.adapter = found.adapter;
    this.#budgets = budgets;
    this.#log = options.log;
    this.#renderTimeout = options.renderTimeout;
    this.#adopt(found.child);
  }

  /** Undefined while there is no process that has passed the self-test. */
  get processId(): number | undefined {
    return this.#child?.pid;
  }

  /** How many render processes have ended unasked, or for being stuck. */
  get restarts(): number {
    return this.#restarts;
  }

  /** The memory of the render process when it last answered, or 0 while there is none. */
  get residentBytes(): number {
    return this.#child?.residentBytes ?? 0;
  }

  /** The process that is running, if there is one. */
  get child(): RenderProcess | undefined {
    return this.#child;
  }

  /** Why a frame could not start now, if it could not. If there is no process, starts one. */
  checkObstacle(): string | undefined {
    if (!this.#child) this.#restartInBackground();
    if (!this.#child?.alive) return 'the render process has stopped and is being restarted';
    if (this.#silentSeconds < SILENT_SECONDS) return undefined;
    return `the render process has not answered for ${SILENT_SECONDS} s or more`;
  }

  /** Runs `attempt` on the render process. If that ends meanwhile, once more on a fresh one. */
  async retrying<T>(attempt: (child: RenderProcess) => Promise<T>): Promise<T> {
    for (let crashes = 0; ; ) {
      const child = await this.#running();
      try {
        return await attempt(child);
      } catch (error) {
        if (!(error instanceof ProcessEnded)) throw error;
        // Another's frame being stuck is not held against this call.
        if (!child.dismissal && ++crashes === 2) throw failedTwice(error, child);
      }
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#restarting?.catch(() => {});
    await this.#child?.stop();
  }

  async #running(): Promise<RenderProcess> {
    if (this.#closed) throw new PellucidError('unavailable', 'the renderer has been shut down');
    if (this.#child) return this.#child;
    this.#restarting ??= findAdapter([this.adapter], this.#budgets)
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
    const watch = this.#watch(child);
    void child.ended.then((end) => {
      clearInterval(watch);
      this.#child = undefined;
      // Ctrl-C reaches the whole process group, and the server is about to close too.
      if (this.#closed || end.signal === 'SIGINT') return;
      this.#restarts++;
      const cause = child.dismissal ? `, as ${child.dismissal}` : '';
      this.#log?.(`${end.message}${cause}; starting another\n${child.output}`.trim());
      this.#restartInBackground();
    });
    return child;
  }

  /** Pings the process every second. One that is silent for longer than any frame may take is ended. */
  #watch(child: RenderProcess): NodeJS.Timeout {
    const patience = (this.#renderTimeout ?? Infinity) + STOP_GRACE_MS / 1000 + SILENT_SECONDS;
    const heard = () => {
      if (this.#child === child) this.#silentSeconds = 0;
    };
    heard();
    return setInterval(() => {
      if (this.#silentSeconds++ === 0) child.call('ping', undefined).then(heard, () => {});
      if (this.#silentSeconds === SILENT_SECONDS)
        this.#log?.('the render process is not answering');
      if (this.#silentSeconds > patience) child.dismiss(`it had not answered for ${patience} s`);
    }, 1000).unref();
  }
}

function failedTwice(end: ProcessEnded, child: RenderProcess): PellucidError {
  const lastLine = child.output.split('\n').at(-1);
  return new PellucidError(
    'unavailable',
    `this request was tried twice, and ${end.message}${lastLine ? ` (${lastLine})` : ''}; ` +
      'if memory ran out, try a smaller image or a lower --fragment-budget',
  );
}
