import { setTimeout as delay } from 'node:timers/promises';
import {
  type CpuDrawing,
  type Developed,
  type DeviceInfo,
  describeScene,
  develop,
  type Negative,
  PellucidError,
  type PixelResult,
  type RenderedFrame,
  type Renderer,
  type RenderOptions,
  type Scene,
  type Stats,
  triangleCount,
  type ValidRenderRequest,
  withRepeats,
} from '@pellucid/core';
import { isNewUpload, type SceneSummary } from '../../import/source.ts';
import { CPU_FRAMES, defaultLimits } from '../../limits.ts';
import { Places } from '../../scheduler.ts';
import type { AdapterId } from '../adapters.ts';
import { openRenderer } from '../dawn.ts';
import { membersOf } from '../join-sources.ts';
import type {
  Frame,
  FrameOrder,
  GpuOrder,
  JobFrameResult,
  MemoryBudgets,
  PartsOrder,
  PixelOrder,
  SceneSource,
} from '../messages.ts';
import { Arrivals } from './arrivals.ts';
import type { Control } from './control.ts';
import { CpuThreads } from './cpu-threads.ts';
import type { Encoder } from './encoder.ts';
import { joinScenes } from './join-scenes.ts';
import type { PartPage } from './part-page.ts';
import { SceneCache } from './scene-cache.ts';
import { sceneFootprint } from './scene-footprint.ts';
import { SimplifiedCopies } from './simplified-copies.ts';

/** How long after a failed frame the news of a lost device may still arrive. */
const LOSS_NOTICE_MS = 100;

/** A larger image is measured, and its heatmaps made, off the render thread. */
const QUICK_PIXELS = 256 * 256;

type Gpu = Awaited<ReturnType<typeof openRenderer>>;
type Drawn = RenderedFrame & Pick<Frame, 'standIn'>;

const timesOf = ({ renderMs, hostMs, passes }: Stats) => ({ renderMs, hostMs, passes });

/** The work of the render process: scenes in, encoded frames out. */
export class Studio {
  readonly device: DeviceInfo;
  /** Resolves with the reason if the device is lost. */
  readonly lost: Promise<string>;
  readonly arrivals = new Arrivals();
  readonly #renderer: Renderer;
  readonly #encoder: Encoder;
  readonly #threads = new CpuThreads();
  readonly #developing = new Places(CPU_FRAMES);
  readonly #scenes: SceneCache;
  readonly #copies = new SimplifiedCopies();
  readonly #summaries = new WeakMap<Scene, SceneSummary>();

  static async open(adapter: AdapterId, budgets: MemoryBudgets, encoder: Encoder): Promise<Studio> {
    const { card, fragmentBudget, sceneCache = defaultLimits.sceneCache } = budgets;
    return new Studio(await openRenderer(adapter, { card, fragmentBudget }), sceneCache, encoder);
  }

  private constructor({ renderer, info, lost }: Gpu, sceneCache: number, encoder: Encoder) {
    this.#encoder = encoder;
    this.device = info;
    this.lost = lost;
    this.#renderer = renderer;
    const load = (source: SceneSource) => this.#obtain(source);
    const release = (scene: Scene) => {
      for (const each of [scene, ...this.#copies.drop(scene)]) {
        renderer.release(each);
        this.#threads.release(each);
      }
    };
    const weigh = (scene: Scene) => sceneFootprint(scene, this.#copies.of(scene));
    this.#scenes = new SceneCache(sceneCache, load, release, weigh);
  }

  load(source: SceneSource): Promise<SceneSummary> {
    return this.#scenes.use(source, async (scene) => {
      if (source.kind !== 'joined' && isNewUpload(source)) this.#checkFits(source.id, scene);
      const summary = this.#summaries.get(scene) ?? describeScene(scene);
      this.#summaries.set(scene, summary);
      return summary;
    });
  }

  simplify(source: SceneSource, detail: number): Promise<undefined> {
    return this.#scenes.use(source, async (scene) => void this.#copies.standIn(scene, detail));
  }

  forget(id: string): void {
    this.#scenes.forget(id);
    this.arrivals.forget(id);
  }

  /** Frees the GPU before encoding, which runs on another thread beside the next frame. */
  async render(order: GpuOrder, control: Control): Promise<Frame> {
    const options = this.#optionsFor(order, control);
    const drawn = await this.#drawInDetail(order, (scene) =>
      this.#renderer.render(scene, order.request, options),
    );
    const encoding = this.#encode(drawn, order.request);
    // A software driver blocks this thread, so a preview would wait a whole frame to be sent.
    if (order.detail && this.device.software) await encoding;
    control.freeGpu();
    return encoding;
  }

  /** The same for a frame of a job. */
  async study(order: GpuOrder, control: Control): Promise<JobFrameResult> {
    const { source, request, settings: { compare = true } = {} } = order;
    const { errorPixels, ...drawn } = await this.#draw(source, (scene) =>
      this.#studyRepeatedly(scene, order, control),
    );
    control.freeGpu();
    // Its pixels may be the view's exact image, which the next frames need.
    const frame = await this.#encode(drawn, request, compare);
    const heatmap = { format: 'png', background: '#000000' } as const;
    const errors =
      errorPixels && (await this.#encoder.encode({ ...drawn, pixels: errorPixels }, heatmap));
    return { ...frame, errorImage: errors?.image, adapter: this.device.adapter };
  }

  async renderOnCpu(order: FrameOrder, { signal, freeGpu }: Control): Promise<Frame> {
    const drawn = await this.#drawInDetail(order, (scene) =>
      this.#threads.run('frame', scene, order.request, signal),
    );
    freeGpu();
    return this.#encode(drawn, order.request);
  }

  drawOnCpu({ source, request }: FrameOrder, { signal }: Control): Promise<CpuDrawing> {
    return this.#scenes.use(source, (scene) =>
      this.#threads.run('drawing', scene, request, signal),
    );
  }

  pixel({ source, request }: PixelOrder, { signal }: Control): Promise<PixelResult> {
    return this.#scenes.use(source, (scene) => this.#threads.run('pixel', scene, request, signal));
  }

  parts({ source, request }: PartsOrder, { signal }: Control): Promise<PartPage> {
    return this.#scenes.use(source, (scene) => this.#threads.run('parts', scene, request, signal));
  }

  /** The repeats are drawn before the frame is developed, since that may give up the GPU. */
  async #studyRepeatedly(scene: Scene, order: GpuOrder, control: Control): Promise<Developed> {
    const { request, drawn, settings: { compare = true, repeats = 1 } = {} } = order;
    const options = this.#optionsFor(order, control);
    const plain = {
      ...request,
      compare: false,
      view: request.view === 'error' ? 'color' : request.view,
    };
    const onlyTimed: RenderOptions = {
      checkpoint: options.checkpoint,
      develop: async (negative) => develop({ ...negative, request: { ...plain, view: 'color' } }),
    };
    // What the CPU drew comes finished, and is timed once.
    const times = drawn ? 1 : repeats;
    // Only `study` rehearses, so without it the first drawing is the rehearsal of the repeats.
    const further = compare || times === 1 ? times - 1 : times;
    const runs: Stats[] = [];
    const repeatFirst = async (negative: Negative) => {
      while (runs.length < further)
        runs.push((await this.#renderer.render(scene, plain, onlyTimed)).stats);
      return options.develop(negative);
    };
    const frame = await this.#renderer[compare ? 'study' : 'render'](scene, request, {
      ...options,
      develop: repeatFirst,
    });
    const first = further === times ? runs.shift() : undefined;
    const stats = { ...frame.stats, ...(first && timesOf(first)) };
    let told = 0;
    return withRepeats({ ...frame, stats }, times, async () => ({ stats: runs[told++] }));
  }

  #optionsFor({ drawn }: GpuOrder, { checkpoint, freeGpu, signal }: Control) {
    const developAside = async (negative: Negative) => {
      const { request, drawing, exact } = negative;
      const isSlow = (exact ?? drawing.counts) && request.width * request.height > QUICK_PIXELS;
      if (!isSlow) return develop(negative);
      freeGpu();
      const inThread = () => this.#threads.run('develop', negative, undefined, signal);
      return this.#developing.run(inThread, signal);
    };
    return { checkpoint, drawn, develop: developAside };
  }

  async #obtain(source: SceneSource): Promise<Scene> {
    if (source.kind !== 'joined') return this.arrivals.sceneOf(source.id);
    const [own, ...others] = await Promise.all(
      membersOf(source).map((member) => this.#scenes.use(member, async (scene) => scene)),
    );
    return joinScenes(
      own,
      source.others.map(({ id }, i) => ({ id, scene: others[i] })),
    );
  }

  #checkFits(id: string, scene: Scene): void {
    try {
      this.#renderer.checkFits(scene);
    } catch (error) {
      this.#scenes.forget(id);
      throw error instanceof PellucidError ? new PellucidError('too-large', error.message) : error;
    }
  }

  #drawInDetail(
    { source, detail }: FrameOrder,
    draw: (scene: Scene) => Promise<RenderedFrame>,
  ): Promise<Drawn> {
    return this.#draw(source, detail ? (scene) => this.#drawStandIn(scene, detail, draw) : draw);
  }

  async #drawStandIn(
    original: Scene,
    detail: number,
    draw: (scene: Scene) => Promise<RenderedFrame>,
  ): Promise<Drawn> {
    const { scene, pending } = this.#copies.standIn(original, detail);
    const drawn = await draw(scene);
    if (scene === original) return { ...drawn, standIn: { simplified: false, pending } };
    const [kept, all] = [scene, original].map((each) =>
      triangleCount(each).toLocaleString('en-US'),
    );
    const simplified = `a preview from simplified geometry, with ${kept} of ${all} triangles`;
    const reason = [simplified, drawn.stats.reason].filter(Boolean).join('; ');
    const stats = { ...drawn.stats, exact: false, reason };
    return { ...drawn, stats, standIn: { simplified: true, pending } };
  }

  #draw<T>(source: SceneSource, draw: (scene: Scene) => Promise<T>): Promise<T> {
    const drawOrFail = (scene: Scene) =>
      draw(scene).catch(async (error) => {
        // If the device is to blame, the process ends during this wait and the frame is retried.
        if (!(error instanceof PellucidError)) await delay(LOSS_NOTICE_MS);
        throw error;
      });
    return this.#scenes.use(source, drawOrFail);
  }

  async #encode(drawn: Drawn, request: ValidRenderRequest, kept = false): Promise<Frame> {
    const { image, ms } = await this.#encoder.encode(drawn, request, kept);
    const stats = { ...drawn.stats, encodeMs: ms };
    const { width, height, standIn } = drawn;
    return { image, format: request.format, width, height, stats, ...(standIn && { standIn }) };
  }
}
