import { setTimeout as delay } from 'node:timers/promises';
import {
  type DeviceInfo,
  describeScene,
  inspectPixel,
  PellucidError,
  type PixelResult,
  type RenderedFrame,
  type Renderer,
  type Scene,
  triangleCount,
  type ValidRenderRequest,
} from '@pellucid/core';
import { defaultLimits } from '../../limits.ts';
import type { AdapterId } from '../adapters.ts';
import { openRenderer } from '../dawn.ts';
import type {
  Frame,
  FrameOrder,
  Input,
  JobFrameResult,
  MemoryBudgets,
  SceneSource,
  SceneSummary,
} from '../messages.ts';
import { encodeImage } from './encode-image.ts';
import { loadScene } from './load-scene.ts';
import { SceneCache } from './scene-cache.ts';
import { sceneFootprint } from './scene-footprint.ts';
import { SimplifiedCopies } from './simplified-copies.ts';

/** How long after a failed frame the news of a lost device may still arrive. */
const LOSS_NOTICE_MS = 100;

type Gpu = Awaited<ReturnType<typeof openRenderer>>;
type Drawn = RenderedFrame & Pick<Frame, 'standIn'>;

/** The work of the render process: scenes in, encoded frames out. It is sent one frame at a time. */
export class Studio {
  readonly device: DeviceInfo;
  /** Resolves with the reason if the device is lost. */
  readonly lost: Promise<string>;
  readonly #renderer: Renderer;
  readonly #scenes: SceneCache;
  readonly #copies = new SimplifiedCopies();
  readonly #summaries = new WeakMap<Scene, SceneSummary>();

  static async open(adapter: AdapterId, budgets: MemoryBudgets): Promise<Studio> {
    const { fragmentBudget, sceneCache = defaultLimits.sceneCache } = budgets;
    return new Studio(await openRenderer(adapter, { fragmentBudget }), sceneCache);
  }

  private constructor({ renderer, info, lost }: Gpu, sceneCache: number) {
    this.device = info;
    this.lost = lost;
    this.#renderer = renderer;
    const load = (source: SceneSource) =>
      loadScene(source, (member) => this.#scenes.use(member, async (scene) => scene));
    const release = (scene: Scene) => {
      for (const each of [scene, ...this.#copies.drop(scene)]) renderer.release(each);
    };
    const weigh = (scene: Scene) => sceneFootprint(scene, this.#copies.of(scene));
    this.#scenes = new SceneCache(sceneCache, load, release, weigh);
  }

  load(source: SceneSource): Promise<SceneSummary> {
    return this.#scenes.use(source, async (scene) => {
      const summary = this.#summaries.get(scene) ?? describeScene(scene);
      this.#summaries.set(scene, summary);
      return summary;
    });
  }

  forget(id: string): void {
    this.#scenes.forget(id);
  }

  /** Calls `onGpuFree` before encoding, which runs on another thread beside the next frame. */
  async render({ source, request, detail }: FrameOrder, onGpuFree: () => void): Promise<Frame> {
    const drawn: Drawn = await this.#draw(source, (scene) =>
      detail ? this.#drawStandIn(scene, request, detail) : this.#renderer.render(scene, request),
    );
    onGpuFree();
    const frame = await encodeFrame(drawn, request);
    return detail ? { ...frame, standIn: drawn.standIn } : frame;
  }

  /** The same for a frame of a job. */
  async study({ source, request }: FrameOrder, onGpuFree: () => void): Promise<JobFrameResult> {
    const drawn = await this.#draw(source, (scene) => this.#renderer.study(scene, request));
    onGpuFree();
    const frame = await encodeFrame(drawn, request);
    const heatmap = { ...request, format: 'png', background: '#000000' } as const;
    const errorImage = await encodeImage({ ...drawn, pixels: drawn.errorPixels }, heatmap);
    return { ...frame, errorImage, adapter: this.device.adapter };
  }

  inspect({ source, request }: Input<'pixel'>): Promise<PixelResult> {
    return this.#scenes.use(source, async (scene) => inspectPixel(scene, request));
  }

  async #drawStandIn(original: Scene, request: ValidRenderRequest, detail: number): Promise<Drawn> {
    const { scene, pending } = this.#copies.standIn(original, detail);
    const drawn = await this.#renderer.render(scene, request);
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
}

async function encodeFrame(drawn: RenderedFrame, request: ValidRenderRequest): Promise<Frame> {
  const started = performance.now();
  const image = await encodeImage(drawn, request);
  const stats = { ...drawn.stats, encodeMs: performance.now() - started };
  return { image, format: request.format, width: drawn.width, height: drawn.height, stats };
}
