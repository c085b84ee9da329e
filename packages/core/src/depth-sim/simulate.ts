import {
  DEFAULT_DELAY_SWEEP,
  DEPTH_TILE_SIZES,
  type DepthSimCounts,
  type DepthSimPicture,
  type DepthSimRequest,
  type DepthSimResult,
  depthSimRequestSchema,
  MOTION_PIPELINES,
  PellucidError,
  TIME_SAMPLES,
  type ValidDepthSimRequest,
  validate,
} from '../protocol/index.ts';
import { type Bitmap, type Scene, triangleCount } from '../scene/scene.ts';
import { Pictures } from './pictures.ts';
import { type PipelineId, pipelines } from './pipelines/index.ts';
import type { Pipeline } from './pipelines/pipeline.ts';
import { createDrawList, type DrawList, inMotion } from './raster/draw-list.ts';
import { BLOCK_SAMPLES } from './raster/layout.ts';
import { Rasteriser } from './raster/rasteriser.ts';
import { blendingOf } from './raster/surfaces.ts';

/** The result, with its pictures not yet encoded. */
export type DepthSimulation = Omit<DepthSimResult, 'pictures'> & {
  pictures?: { name: DepthSimPicture['name']; bitmap: Bitmap }[];
};

/** The paper's tile for motion blur: 4x4 pixels, through all of the shutter time. */
const MOTION_TILE_SIZE = (BLOCK_SAMPLES * TIME_SAMPLES) as ValidDepthSimRequest['tileSize'];

/** How often progress is reported in each frame. */
const STEPS_PER_FRAME = 16;

/** Draws a known number of frames, one after another so that only one depth buffer is alive. */
class Frames {
  private stepsDone = 0;

  constructor(
    private readonly request: ValidDepthSimRequest,
    private readonly count: number,
    private readonly onProgress?: (share: number) => void,
  ) {}

  draw(id: PipelineId, list: DrawList, changes: Partial<ValidDepthSimRequest> = {}): Pipeline {
    const pipeline = new pipelines[id](list, { ...this.request, ...changes });
    const rasteriser = new Rasteriser(list, pipeline);
    for (let step = 1, next = 0; step <= STEPS_PER_FRAME; step++) {
      const end = Math.ceil((list.order.length * step) / STEPS_PER_FRAME);
      while (next < end) rasteriser.draw(list.order[next++]);
      this.stepsDone++;
      this.onProgress?.(this.stepsDone / (this.count * STEPS_PER_FRAME));
    }
    return pipeline;
  }

  measure(id: PipelineId, list: DrawList, changes: Partial<ValidDepthSimRequest>): DepthSimCounts {
    return this.draw(id, list, changes).finish();
  }
}

function valuesOf<Value>(sweep: boolean | Value[] | undefined, all: readonly Value[]) {
  return sweep === true ? all : sweep || undefined;
}

function comparePipelines(frames: Frames, list: DrawList, request: ValidDepthSimRequest) {
  const painter = new Pictures(list, request);
  const pictures: DepthSimulation['pictures'] = [];
  const items = request.pipelines.map((id, position) => {
    const pipeline = frames.draw(id, list);
    const counts = pipeline.finish();
    if (request.pictures) {
      if (position === 0) pictures.push({ name: 'depth', bitmap: painter.depth(pipeline) });
      pictures.push({ name: id, bitmap: painter.gap(pipeline) });
    }
    return { pipeline: id, ...counts };
  });
  return request.pictures ? { items, pictures } : { items };
}

/**
 * Draws a scene through the depth pipelines of Andersson, Hasselgren and Akenine-Möller, "Masked
 * Depth Culling for Graphics Hardware", and counts what each culls and the bytes that it moves.
 * It is synchronous and pure. `onProgress` gets the share done; throwing from it ends the work.
 *
 * @example
 * const { items } = simulateDepth(scene, { scene: 'hairball', order: 'front-to-back' });
 */
export function simulateDepth(
  scene: Scene,
  input: DepthSimRequest,
  onProgress?: (share: number) => void,
): DepthSimulation {
  const request = validate(depthSimRequestSchema, input);
  const surfaces = scene.parts.filter(({ mesh }) => mesh.kind === 'triangles');
  const triangles = surfaces.reduce((sum, part) => sum + part.triangleCount, 0);
  const skipped = triangleCount(scene) - triangles;
  if (triangles === 0) {
    const detail = 'scene: it has only lines and points, and the simulator draws triangles';
    throw new PellucidError('invalid-request', detail);
  }
  const still = createDrawList(scene, request);
  const moving = request.motion && inMotion(still, request);
  const delays = valuesOf(request.sweeps?.delay, DEFAULT_DELAY_SWEEP);
  const tileSizes = valuesOf(request.sweeps?.tileSize, DEPTH_TILE_SIZES);
  const runs = [request.pipelines, delays ?? [], tileSizes ?? [], moving ? MOTION_PIPELINES : []];
  const frames = new Frames(request, runs.flat().length, onProgress);

  const result: DepthSimulation = {
    triangles,
    ...(skipped > 0 && { skipped }),
    blended: blendingOf(scene, request),
    ...comparePipelines(frames, still, request),
  };
  if (delays) {
    const points = delays.map((delay) => ({
      delay,
      ...frames.measure('feedback', still, { delay }),
    }));
    result.sweeps = { delay: points };
  }
  if (tileSizes) {
    const points = tileSizes.map((tileSize) => ({
      tileSize,
      ...frames.measure('zmask', still, { tileSize }),
    }));
    result.sweeps = { ...result.sweeps, tileSize: points };
  }
  if (moving) {
    const items = MOTION_PIPELINES.map((pipeline) => ({
      pipeline,
      ...frames.measure(pipeline, moving, { tileSize: MOTION_TILE_SIZE }),
    }));
    result.motion = { items };
  }
  return result;
}
