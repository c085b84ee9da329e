import { EventEmitter } from 'node:events';
import type { DeviceInfo, PixelResult, Stats } from '@pellucid/core/protocol';
import { Parsers } from '../import/parsers.ts';
import type { SceneSummary } from '../import/source.ts';
import { untilAborted } from '../until-aborted.ts';
import type { PartPage } from './child/part-page.ts';
import { chooseStation } from './choose-station.ts';
import { untilBegun } from './errands.ts';
import { membersOf } from './join-sources.ts';
import type {
  Frame,
  FrameOrder,
  JobFrameResult,
  JobOrder,
  PartsOrder,
  PixelOrder,
  SceneSource,
} from './messages.ts';
import { Station, type TurnOptions } from './station.ts';
import { type RendererOptions, Supervisor } from './supervisor.ts';

export interface Turn {
  frame: Frame;
  /** How long it waited for others' frames. */
  waitMs: number;
}

export interface PoolOptions extends Omit<RendererOptions, 'card'> {
  /** Several are dealt to the render processes in turn. */
  card?: string | string[];
  /** How many render processes to run: by default one, or one for each card. */
  renderers?: number;
}

export interface StartOptions extends PoolOptions {
  /** A scene to parse while the adapter is being opened. Its first load takes that over. */
  preload?: SceneSource;
}

/** The first finds the kind of adapter for them all. If any fails, none is left running. */
async function startSupervisors({ card = [], ...options }: PoolOptions): Promise<Supervisor[]> {
  const cards = [card].flat();
  const { renderers = Math.max(cards.length, 1) } = options;
  if (renderers < cards.length) {
    throw new Error(`--renderers ${renderers} is too few for ${cards.length} cards; leave it out`);
  }
  const first = await Supervisor.start({ ...options, card: cards[0] });
  const others = await Promise.allSettled(
    Array.from({ length: renderers - 1 }, (_, at) =>
      Supervisor.start({
        ...options,
        adapter: first.adapter,
        card: cards[(at + 1) % cards.length],
      }),
    ),
  );
  const started = [first, ...others.flatMap((other) => ('value' in other ? other.value : []))];
  const failure = others.find((other) => other.status === 'rejected');
  if (!failure) return started;
  await Promise.all(started.map((supervisor) => supervisor.close()));
  throw failure.reason;
}

/**
 * The one path from a valid request to an encoded frame, for REST, the stream, jobs and the CLI.
 * Aborting a call's signal rejects it at once, and stops whatever work is for it alone.
 */
export class RenderService {
  readonly stations: Station[];
  readonly parsers: Parsers;
  /** Tells of each frame that was rendered. */
  readonly events = new EventEmitter<{ frame: [Stats] }>();

  /** Finds an adapter, or throws an error that explains each one tried. */
  static async start({ preload, ...options }: StartOptions = {}): Promise<RenderService> {
    const parsers = new Parsers(options);
    for (const member of preload ? membersOf(preload) : []) parsers.startEarly(member);
    try {
      return new RenderService(await startSupervisors(options), parsers, options.renderTimeout);
    } catch (error) {
      await parsers.close();
      throw error;
    }
  }

  private constructor(supervisors: Supervisor[], parsers: Parsers, renderTimeout?: number) {
    const onJobFrame = (stats: Stats) => this.events.emit('frame', stats);
    this.parsers = parsers;
    this.stations = supervisors.map(
      (supervisor) => new Station(supervisor, { parsers, renderTimeout, onJobFrame }),
    );
  }

  /** That of the first render process, which is the only one outside a server. */
  get supervisor(): Supervisor {
    return this.stations[0].supervisor;
  }

  get devices(): DeviceInfo[] {
    return this.stations.map(({ supervisor }) => supervisor.device);
  }

  /** For how long each frame has waited that is not being drawn now, in milliseconds. */
  get waits(): number[] {
    return this.stations.flatMap(({ errands }) => errands.waits);
  }

  /** How many frames are being drawn or encoded. */
  get underWay(): number {
    return this.total(({ errands }) => errands.unfinished) - this.waits.length;
  }

  total(measure: (station: Station) => number): number {
    return this.stations.reduce((sum, station) => sum + measure(station), 0);
  }

  /** Why no render process could start a frame now, if none could. */
  checkObstacle(): string | undefined {
    const obstacles = this.stations.map(({ supervisor }) => supervisor.checkObstacle());
    return obstacles.includes(undefined) ? undefined : obstacles[0];
  }

  /** Parses a scene, unless a render process holds it already. Frames go on meanwhile. */
  load(source: SceneSource, signal?: AbortSignal): Promise<SceneSummary> {
    const station = chooseStation(this.stations, source);
    const loading = station.errands.load(source, signal);
    loading.catch(() => station.scenes.delete(source.id));
    return untilAborted(loading, signal);
  }

  /** Frees a scene's memory. */
  forget(id: string): void {
    for (const station of this.stations) station.forget(id);
  }

  /** Begins a scene's copy for previews with this `detail`, wherever the scene is held. */
  simplify(source: SceneSource, detail: number): void {
    for (const station of this.stations) {
      if (station.holds(source)) station.supervisor.child?.tell('simplify', { source, detail });
    }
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
    const { output, waitMs } = await untilBegun(() => {
      const order = newest();
      return chooseStation(this.stations, order.source).attempt(order, newest, options);
    }, options.signal);
    this.events.emit('frame', output.stats);
    return { frame: output, waitMs };
  }

  renderForJob(order: JobOrder, signal?: AbortSignal): Promise<JobFrameResult> {
    return chooseStation(this.stations, order.source).renderForJob(order, signal);
  }

  /** Lists a pixel's layers. */
  async inspect(order: PixelOrder, signal?: AbortSignal): Promise<PixelResult> {
    const attempt = () =>
      chooseStation(this.stations, order.source).errands.onCpu('pixel', order, { signal });
    return (await untilBegun(attempt, signal)).output;
  }

  async listParts(order: PartsOrder, signal?: AbortSignal): Promise<PartPage> {
    const attempt = () =>
      chooseStation(this.stations, order.source).errands.onCpu('parts', order, { signal });
    return (await untilBegun(attempt, signal)).output;
  }

  async close(): Promise<void> {
    const closing = this.stations.map(({ supervisor }) => supervisor.close());
    await Promise.all([...closing, this.parsers.close()]);
  }
}
