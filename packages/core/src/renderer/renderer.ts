import { withGlassLost } from '../effects/glass.ts';
import { setUpShot } from '../effects/index.ts';
import { SHARED_CONSTANTS } from '../frame/constants.ts';
import { drawImage, type Painter } from '../frame/draw-image.ts';
import type { Gpu } from '../frame/frame-resources.ts';
import { checkFits, GpuScene } from '../frame/gpu-scene.ts';
import type { Rasteriser } from '../frame/passes.ts';
import { Pipelines } from '../gpu/pipelines.ts';
import { Pool } from '../gpu/pool.ts';
import { Timeline, type TimelineOptions } from '../gpu/timeline.ts';
import { chooseMethod } from '../methods/index.ts';
import { painterOf } from '../methods/method.ts';
import { PellucidError, type ValidRenderRequest } from '../protocol/index.ts';
import { ExactImages } from '../quality/exact-images.ts';
import { compares, exactRequestFor } from '../quality/present.ts';
import { Recolourings } from '../scene/recolour.ts';
import type { Scene } from '../scene/scene.ts';
import type { Shot } from '../scene/shot.ts';
import { type CpuDrawing, drawOnCpu } from './on-cpu.ts';
import { timeRasterisers } from './rasteriser-trial.ts';
import {
  type Attributed,
  type Developed,
  develop,
  type Measured,
  type Negative,
  type RenderedFrame,
} from './rendered-frame.ts';

export const DEFAULT_FRAGMENT_BUDGET = 256 * 2 ** 20;

export interface RendererOptions extends TimelineOptions {
  /** The most bytes of fragment storage held at once. A frame that needs more is drawn in bands. */
  fragmentBudget?: number;
  /** The rasteriser that `auto` is known to be faster with on this adapter. Otherwise both are timed. */
  rasteriser?: Rasteriser;
}

export interface RenderOptions {
  /**
   * Awaited between a frame's passes. Meanwhile other frames may be rendered, from start to end, and
   * their time is not this frame's. If it throws, the frame is given up with that error.
   */
  checkpoint?: () => void | Promise<void>;
  /** For a method that `rendersOnCpu`: what `drawingOnCpu` made of this request, in another thread. */
  drawn?: CpuDrawing;
  /** Does `develop`, perhaps in another thread. From its call on, other frames may be rendered. */
  develop?(negative: Negative): Promise<Developed>;
}

export interface StudiedFrame extends RenderedFrame {
  /** The heatmap of its error. */
  errorPixels: Uint8Array;
}

interface Lane extends Gpu {
  /** The time that its frames have stood at checkpoints, ever. */
  pausedMs: number;
}

/** Renders scenes on one device: one frame at a time, but for those run at another's checkpoint. */
export class Renderer {
  private readonly pipelines: Pipelines;
  /** A frame that runs within another has the next one, with buffers of its own. */
  private readonly lanes: Lane[] = [];
  private busyLanes = 0;
  private readonly scenes = new Map<Scene, GpuScene>();
  private readonly exactImages = new ExactImages();
  private readonly recolourings = new Recolourings((recoloured) => this.release(recoloured));
  private rasteriser: Rasteriser | undefined;

  constructor(
    private readonly device: GPUDevice,
    private readonly options: RendererOptions = {},
  ) {
    this.pipelines = new Pipelines(device, SHARED_CONSTANTS);
    this.rasteriser = options.rasteriser;
  }

  /** Uploads the scene on first use, and keeps it until `release`. */
  async render(
    scene: Scene,
    request: ValidRenderRequest,
    options: RenderOptions = {},
  ): Promise<RenderedFrame> {
    const drawing = await this.draw(scene, request, options);
    const exact = compares(request)
      ? await this.drawExact(scene, request, drawing, options)
      : undefined;
    return (options.develop ?? develop)({ request, drawing, exact });
  }

  /**
   * Renders a frame of a comparison set: always measured against the exact image, which is kept for
   * the next frames of the same view, and with no compiling in its time.
   */
  async study(
    scene: Scene,
    request: ValidRenderRequest,
    options: RenderOptions = {},
  ): Promise<StudiedFrame> {
    // It follows a rehearsal of itself and nothing else, so its figures are the same in any job.
    const drawAfresh = async () => {
      const hints = new Map<string, number>();
      let { compileMs } = this.pipelines;
      let drawing = await this.draw(scene, request, options, hints);
      if (hints.size > 0 || drawing.outcome.strategy) {
        compileMs = this.pipelines.compileMs;
        drawing = await this.draw(scene, request, options, hints);
      }
      return { drawing, compiled: this.pipelines.compileMs > compileMs };
    };
    const first = await drawAfresh();
    // Drivers finish compiling a new pipeline as it first runs, where that cannot be timed apart.
    const { drawing } = first.compiled ? await drawAfresh() : first;
    const exact = await this.exactImages.get(scene, request, () =>
      this.drawExact(scene, request, drawing, options),
    );
    const negative = { request, drawing, exact, withErrors: true };
    return (await (options.develop ?? develop)(negative)) as StudiedFrame;
  }

  /** Throws if the scene is too large for this adapter. */
  checkFits(scene: Scene): void {
    checkFits(scene, this.device.limits);
  }

  /** Frees a scene's GPU memory. */
  release(scene: Scene): void {
    this.scenes.get(scene)?.destroy();
    this.scenes.delete(scene);
    this.exactImages.forget(scene);
    this.recolourings.forget(scene);
  }

  /** Frees everything but the device. */
  destroy(): void {
    for (const scene of this.scenes.keys()) this.release(scene);
    for (const { pool, timeline } of this.lanes) {
      pool.clear();
      timeline.destroy();
    }
  }

  /** The exact image is a frame of its own, so none of its work is in the figures of `drawing`. */
  private async drawExact(
    scene: Scene,
    request: ValidRenderRequest,
    drawing: Attributed,
    options: RenderOptions,
  ) {
    const exactRequest = exactRequestFor(request);
    return drawing.method === exactRequest.method
      ? drawing
      : this.draw(scene, exactRequest, options);
  }

  private async draw(
    given: Scene,
    request: ValidRenderRequest,
    options: RenderOptions,
    ownHints?: Gpu['ownHints'],
  ): Promise<Attributed> {
    const { method, params } = chooseMethod(request.method);
    if (!('render' in method)) return options.drawn ?? drawOnCpu(method, given, request);
    const scene = this.recolourings.of(given, request.colorBy);
    const painter = painterOf(method, params);
    const start = performance.now();
    const shot = setUpShot(scene, request);
    const stagingMs = performance.now() - start;
    this.lanes[this.busyLanes] ??= this.createLane();
    const gpu = this.lanes[this.busyLanes++];
    gpu.ownHints = ownHints;
    try {
      const measured = await this.checked(gpu, scene, () =>
        this.drawOnGpu(gpu, shot, painter, options),
      );
      measured.renderMs += stagingMs;
      measured.hostMs = (measured.hostMs ?? 0) + stagingMs;
      measured.outcome = withGlassLost(shot, measured.outcome, method.whyUnordered?.(params));
      return { method: method.id, ...measured, colorScale: scene.colorScale };
    } finally {
      this.busyLanes--;
    }
  }

  private createLane(): Lane {
    const { device, pipelines, options } = this;
    const pool = new Pool(device);
    const gpu: Lane = {
      device,
      pool,
      pipelines,
      timeline: new Timeline(device, pool, options),
      fragmentBudget: options.fragmentBudget ?? DEFAULT_FRAGMENT_BUDGET,
      clock: () => performance.now() - pipelines.compileMs - gpu.pausedMs,
      pausedMs: 0,
      fasterRasteriser: async () => (this.rasteriser ??= await timeRasterisers(gpu, options)),
    };
    return gpu;
  }

  private async drawOnGpu(
    gpu: Lane,
    shot: Shot,
    painter: Painter,
    { checkpoint }: RenderOptions,
  ): Promise<Measured> {
    const { device, pool, timeline } = gpu;
    const uploaded = this.scenes.get(shot.scene) ?? (await GpuScene.upload(device, shot.scene));
    this.scenes.set(shot.scene, uploaded);

    timeline.reset(
      checkpoint &&
        (async () => {
          const paused = gpu.clock();
          await checkpoint();
          gpu.pausedMs += gpu.clock() - paused;
        }),
    );
    const start = gpu.clock();
    const drawing = await drawImage(gpu, shot, uploaded, painter);
    const renderMs = gpu.clock() - start;
    const hostMs = Math.max(0, renderMs - timeline.traffic.gpuMs);
    const passes = await timeline.passTimes();
    const { waits, uploadBytes } = timeline.traffic;
    return {
      ...drawing,
      memoryBytes: pool.endFrame(),
      passes,
      renderMs,
      hostMs,
      waits,
      uploadBytes,
    };
  }

  /** WebGPU skips a faulty command and carries on, so without this a fault would be a wrong image. */
  private async checked<T>(gpu: Gpu, scene: Scene, work: () => Promise<T>): Promise<T> {
    const { device, pipelines, pool } = gpu;
    const filters = ['validation', 'internal', 'out-of-memory'] as const;
    for (const filter of filters) device.pushErrorScope(filter);
    const [result] = await Promise.allSettled([work()]);
    const [reported, ...faults] = await Promise.all(filters.map(() => device.popErrorScope()));
    const noMemory = reported ?? thrownForMemory(result);
    const fault = noMemory ?? faults.find(Boolean);
    if (fault) {
      this.release(scene);
      pool.clear();
      pipelines.clear();
      if (!noMemory) throw new Error(`the GPU refused a command: ${fault.message}`);
      const detail =
        'the GPU ran out of memory; lower --fragment-budget or --scene-cache, or ask for a smaller image or model';
      throw new PellucidError('cannot-render', detail);
    }
    if (result.status === 'fulfilled') return result.value;
    pool.endFrame();
    throw result.reason;
  }
}

/** A mapped buffer or an array that cannot be had is thrown, where other allocations are reported. */
function thrownForMemory(result: PromiseSettledResult<unknown>): Error | undefined {
  const error: unknown = result.status === 'rejected' && result.reason;
  if (!(error instanceof Error) || error instanceof PellucidError) return undefined;
  return /allocat|out of memory/i.test(error.message) ? error : undefined;
}
