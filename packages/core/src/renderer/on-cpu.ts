import { setUpShot } from '../effects/index.ts';
import { chooseMethod } from '../methods/index.ts';
import type { CpuMethod } from '../methods/method.ts';
import type { ValidRenderRequest } from '../protocol/index.ts';
import { compares } from '../quality/present.ts';
import { recolour } from '../scene/recolour.ts';
import type { Scene } from '../scene/scene.ts';
import { type Attributed, frameOf, type RenderedFrame } from './rendered-frame.ts';

export function drawOnCpu(
  method: CpuMethod,
  scene: Scene,
  request: ValidRenderRequest,
): Attributed {
  const coloured = recolour(scene, request.colorBy);
  const start = performance.now();
  const shot = setUpShot(coloured, request);
  const drawing = method.renderOnCpu(shot);
  const ms = performance.now() - start;
  const passes = [{ name: 'rasterise', ms }];
  return {
    method: method.id,
    ...drawing,
    colorScale: coloured.colorScale,
    memoryBytes: null,
    passes,
    renderMs: ms,
    hostMs: ms,
    waits: 0,
    uploadBytes: 0,
  };
}

/** Whether a request's method draws without a GPU. */
export const rendersOnCpu = (request: ValidRenderRequest) =>
  'renderOnCpu' in chooseMethod(request.method).method;

/** What `drawingOnCpu` gives, and `RenderOptions.drawn` takes. It survives a structured clone. */
export type CpuDrawing = Attributed;

/** The slow part of a frame whose method `rendersOnCpu`, for any thread to do. */
export function drawingOnCpu(scene: Scene, request: ValidRenderRequest): CpuDrawing {
  const { method } = chooseMethod(request.method);
  if ('render' in method) throw new Error(`the method "${method.id}" needs a GPU`);
  return drawOnCpu(method, scene, request);
}

/** The whole of such a frame, unless it is to be compared with the exact one, which a GPU draws. */
export function renderOnCpu(scene: Scene, request: ValidRenderRequest): RenderedFrame {
  if (compares(request)) throw new Error('a comparison needs a GPU: give the Renderer `drawn`');
  return frameOf(request, drawingOnCpu(scene, request));
}
