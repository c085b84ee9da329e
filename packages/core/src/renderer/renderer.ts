import { type Drawing, drawImage, type Painter } from '../frame/draw-image.ts';
import type { Gpu } from '../frame/frame-resources.ts';
import { GpuScene } from '../frame/gpu-scene.ts';
import type { Rasteriser } from '../frame/passes.ts';
import { type Shot, setUpShot } from '../frame/shot.ts';
import { Pipelines } from '../gpu/pipelines.ts';
import { Pool } from '../gpu/pool.ts';
import { Timeline, type TimelineOptions } from '../gpu/timeline.ts';
import { chooseMethod } from '../methods/index.ts';
import { PellucidError, type Stats, type ValidRenderRequest } from '../protocol/index.ts';
import { ExactImages } from '../quality/exact-images.ts';
import type { RgbaImage } from '../quality/image.ts';
import { compares, drawErrors, exactRequestFor, present } from '../quality/present.ts';
import type { Scene } from '../scene/scene.ts';
import { timeRasterisers } from './rasteriser-trial.ts';

export const DEFAULT_FRAGMENT_BUDGET = 256 * 2 ** 20;

export interface RendererOptions extends TimelineOptions {
  /** The most bytes of fragment storage held at once. A frame that needs more is drawn in bands. */
  fragmentBudget?: number;
}

export interface RenderedFrame extends RgbaImage {
  stats: Stats;
}

export interface StudiedFrame extends RenderedFrame {
  /** The heatmap of its error. */
  errorPixels: Uint8Array;
}

type Measured = Drawing & Pick<Stats, 'memoryBytes' | 'passes' | 'renderMs'>;
type Attributed = Measured & Pick<Stats, 'method'>;

/** Renders scenes on one device, one frame at a time. */
export class Renderer {
  private readonly gpu: Gpu;
  private readonly scenes = new Map<Scene, GpuScene>();
  private readonly exactImages = new ExactImages();
  private rasteriser: Rasteriser | undefined;

  constructor(device: GPUDevice, options: RendererOptions = {}) {
    const pool = new Pool(device);
    this.gpu = {
      device,
      pool,
      pipelines: new Pipelines(device),
      timeline: new Timeline(device, pool, options),
      fragmentBudget: options.fragmentBudget ?? DEFAULT_FRAGMENT_BUDGET,
      fasterRasteriser: async () => (this.rasteriser ??= await timeRasterisers(this.gpu)),
    };
  }

  /** Uploads the scene on first use, and keeps it until `release`. Await one call before the next. */
  async render(scene: Scene, request: ValidRenderRequest): Promise<RenderedFrame> {
    const drawing = await this.draw(scene, request);
    const exact = compares(request) ? await this.drawExact(scene, request, drawing) : undefined;
    return frameOf(request, drawing, exact);
  }

  /**
   * Renders a frame of a comparison set: always measured against the exact image, which is kept for
   * the next frames of the same view, and with no compiling in its time.
   */
  async study(scene: Scene, request: ValidRenderRequest): Promise<StudiedFrame> {
    const { compileMs } = this.gpu.pipelines;
    let drawing = await this.draw(scene, request);
    // Drivers finish compiling a new pipeline as it first runs, where that cannot be timed apart.
    if (this.gpu.pipelines.compileMs > compileMs) drawing = await this.draw(scene, request);
    const exact = await this.exactImages.get(scene, request, () =>
      this.drawExact(scene, request, drawing),
    );
    const errorPixels = drawErrors(request, drawing, exact).pixels;
    return { ...frameOf(request, drawing, exact), errorPixels };
  }

  /** Frees a scene's GPU memory. */
  release(scene: Scene): void {
    this.scenes.get(scene)?.destroy();
    this.scenes.delete(scene);
    this.exactImages.forget(scene);
  }

  /** Frees everything but the device. */
  destroy(): void {
    for (const scene of this.scenes.keys()) this.release(scene);
    this.gpu.pool.clear();
    this.gpu.timeline.destroy();
  }

  /** The exact image is a frame of its own, so none of its work is in the figures of `drawing`. */
  private async drawExact(scene: Scene, request: ValidRenderRequest, drawing: Attributed) {
    const exactRequest = exactRequestFor(request);
    return drawing.method === exactRequest.method ? drawing : this.draw(scene, exactRequest);
  }

  private async draw(scene: Scene, request: ValidRenderRequest): Promise<Attributed> {
    const { method, params } = chooseMethod(request.method);
    const shot = setUpShot(scene, request);
    const measured =
      'render' in method
        ? await this.renderOnGpu(shot, {
            ...method,
            render: (frame) => method.render(frame, params),
          })
        : timeOnCpu(() => method.renderOnCpu(shot));
    return { method: method.id, ...measured };
  }

  private renderOnGpu(shot: Shot, painter: Painter) {
    const { device, pipelines, pool, timeline } = this.gpu;
    return this.checked(shot.scene, async (): Promise<Measured> => {
      const uploaded =
        this.scenes.get(shot.scene) ?? new GpuScene(device, pipelines.materialLayout, shot.scene);
      this.scenes.set(shot.scene, uploaded);

      timeline.reset();
      const start = performance.now() - pipelines.compileMs;
      const drawing = await drawImage(this.gpu, shot, uploaded, painter);
      const renderMs = performance.now() - pipelines.compileMs - start;
      const passes = await timeline.passTimes();
      return { ...drawing, memoryBytes: pool.endFrame(), passes, renderMs };
    });
  }

  /** WebGPU skips a faulty command and carries on, so without this a fault would be a wrong image. */
  private async checked<T>(scene: Scene, work: () => Promise<T>): Promise<T> {
    const { device, pipelines, pool } = this.gpu;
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

function frameOf(request: ValidRenderRequest, drawing: Attributed, exact?: Drawing): RenderedFrame {
  const { method, outcome, geometryPasses, memoryBytes, passes, renderMs } = drawing;
  const { pixels, ...findings } = present(request, drawing, exact);
  const figures = { ...outcome, geometryPasses, memoryBytes, passes, renderMs, encodeMs: 0 };
  const { strategy = null, rasteriser = null, culledTriangles = 0 } = outcome;
  const stats = {
    method,
    exact: outcome.reason === null,
    ...figures,
    strategy,
    rasteriser,
    culledTriangles,
    ...findings,
  };
  return { width: request.width, height: request.height, pixels, stats };
}

function timeOnCpu(draw: () => Drawing): Measured {
  const start = performance.now();
  const drawing = draw();
  const ms = performance.now() - start;
  return { ...drawing, memoryBytes: null, passes: [{ name: 'rasterise', ms }], renderMs: ms };
}
