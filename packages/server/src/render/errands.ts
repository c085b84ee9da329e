import type { Parsers } from '../import/parsers.ts';
import type { SceneSummary } from '../import/source.ts';
import { CPU_FRAMES } from '../limits.ts';
import { Places, type Priority } from '../scheduler.ts';
import { untilAborted } from '../until-aborted.ts';
import { Errand, type ErrandOptions } from './errand.ts';
import { GpuTurns } from './gpu-turns.ts';
import type { ErrandKind, FrameOrder, GpuOrder, Order, Output, SceneSource } from './messages.ts';
import type { RenderProcess } from './render-process.ts';
import { SceneCourier } from './scene-courier.ts';
import type { Supervisor } from './supervisor.ts';

type GpuKind = 'render' | 'study';

export interface Wish extends Omit<ErrandOptions, 'timeout'> {
  /** Wraps the wait for the GPU and the drawing, and gives their priority. */
  inTurn?<T>(work: (priority: Priority) => Promise<T>): Promise<T>;
}

export interface Done<T> {
  output: T;
  /** From the scene being loaded until the drawing began. */
  waitMs: number;
}

/** Starts the errand, unless its process has ended. */
type Begin<Kind extends ErrandKind> = (order: Order<Kind>) => Errand<Kind> | undefined;

interface Unfinished {
  since: number;
  errand?: { idleSince: number | undefined; isDrawn: boolean };
}

/** Asks for an errand again for as long as it is not begun. Aborting `signal` rejects at once. */
export async function untilBegun<T>(
  attempt: () => Promise<Done<T> | undefined>,
  signal?: AbortSignal,
): Promise<Done<T>> {
  for (;;) {
    const done = await untilAborted(attempt(), signal);
    if (done) return done;
  }
}

/** Takes each errand through its stages: its scene, its turn, and the render process. */
export class Errands {
  readonly #supervisor: Supervisor;
  readonly #courier: SceneCourier;
  readonly #timeout: number | undefined;
  readonly #gpu = new GpuTurns();
  readonly #cpu = { frames: new Places(CPU_FRAMES), pixels: new Places(CPU_FRAMES) };
  readonly #unfinished = new Set<Unfinished>();

  constructor(supervisor: Supervisor, parsers: Parsers, timeout: number | undefined) {
    this.#supervisor = supervisor;
    this.#courier = new SceneCourier(parsers);
    this.#timeout = timeout;
  }

  get unfinished(): number {
    return this.#unfinished.size;
  }

  /** How many have yet to finish with the GPU. */
  get undrawn(): number {
    return [...this.#unfinished].filter(({ errand }) => !errand?.isDrawn).length;
  }

  get waits(): number[] {
    const now = performance.now();
    return [...this.#unfinished].flatMap(({ since, errand }) => {
      const idleSince = errand ? errand.idleSince : since;
      return idleSince === undefined ? [] : now - idleSince;
    });
  }

  load(source: SceneSource, signal?: AbortSignal): Promise<SceneSummary> {
    return this.#supervisor.retrying((child) => this.#courier.load(child, source, signal));
  }

  /** In the turn, `newest` may give another order of the same scene, or none to give the turn up. */
  onGpu<Kind extends GpuKind>(
    kind: Kind,
    order: GpuOrder,
    wish: Wish,
    newest: () => GpuOrder | undefined = () => order,
  ): Promise<Done<Output<Kind>> | undefined> {
    const { signal, inTurn = (work) => work('interactive') } = wish;
    return this.#run(kind, order.source, wish, (begin) =>
      inTurn((priority) =>
        this.#gpu.run({ ...claimOf(order), priority, signal }, () => {
          const now = newest();
          return now && begin(now);
        }),
      ),
    );
  }

  onCpu<Kind extends Exclude<ErrandKind, GpuKind>>(kind: Kind, order: Order<Kind>, wish: Wish) {
    const places = this.#cpu[kind === 'pixel' || kind === 'parts' ? 'pixels' : 'frames'];
    return this.#run(kind, order.source, wish, (begin) =>
      places.run(async () => begin(order)?.result, wish.signal, order.owner),
    );
  }

  /** A frame that the CPU draws, and whose exact image the GPU does. Neither is simplified. */
  async onBoth<Kind extends GpuKind>(kind: Kind, { detail, ...order }: FrameOrder, wish: Wish) {
    const drawn = await this.onCpu('drawOnCpu', order, { signal: wish.signal });
    return drawn && this.onGpu(kind, { ...order, drawn: drawn.output }, wish);
  }

  /** Undefined if it was never begun, and is to be asked for again. */
  async #run<Kind extends ErrandKind>(
    kind: Kind,
    source: SceneSource,
    { signal, onGpuFree }: Wish,
    queue: (begin: Begin<Kind>) => Promise<Output<Kind> | undefined>,
  ): Promise<Done<Output<Kind>> | undefined> {
    const unfinished: Unfinished = { since: performance.now() };
    const options = { signal, onGpuFree, timeout: this.#timeout };
    const onceLoaded = async (child: RenderProcess) => {
      const queuedAt = performance.now();
      let waitMs = 0;
      const output = await queue((order) => {
        // A crash while it waited is not held against it.
        if (!child.alive) return undefined;
        waitMs = performance.now() - queuedAt;
        const errand = new Errand(child, kind, order, options);
        unfinished.errand = errand;
        return errand;
      }).finally(() => {
        unfinished.errand = undefined;
      });
      if (!output && !child.alive) await child.stop();
      return output && { output, waitMs };
    };
    this.#unfinished.add(unfinished);
    try {
      // Loading comes before the turn, so that nobody waits for another's model to be parsed.
      return await this.#supervisor.retrying((child) =>
        this.#courier.withScene(child, source, () => onceLoaded(child), signal),
      );
    } finally {
      this.#unfinished.delete(unfinished);
    }
  }
}

function claimOf({ source, request, detail, owner }: FrameOrder) {
  const { width, height, samples, camera, background, format, quality, ...rest } = request;
  const kind = JSON.stringify([source.id, detail, rest]);
  return { kind, size: width * height * samples, owner };
}
