export { defaultModelLimits, type ModelLimits } from './formats/limits.ts';
export { gpuSceneBytes } from './frame/gpu-scene.ts';
export { inspectPixel } from './inspect/inspect-pixel.ts';
export { parsePixelRequest, pixelRequestSchema } from './inspect/pixel-request.ts';
export { JobPlan } from './jobs/job-plan.ts';
export { describeMethods } from './methods/index.ts';
export * from './protocol/index.ts';
export { isWithinView } from './protocol/within-view.ts';
export { flickerSum, type Judged } from './quality/flicker.ts';
export { JOB_ERROR_SCALE } from './quality/present.ts';
export { type CpuDrawing, drawingOnCpu, renderOnCpu, rendersOnCpu } from './renderer/on-cpu.ts';
export {
  type Developed,
  develop,
  type Negative,
  type RenderedFrame,
  withRepeats,
} from './renderer/rendered-frame.ts';
export {
  DEFAULT_FRAGMENT_BUDGET,
  Renderer,
  type RendererOptions,
  type RenderOptions,
} from './renderer/renderer.ts';
export { selfTest } from './renderer/self-test.ts';
export { parseRenderRequest, renderRequestSchema } from './request.ts';
export { buildScene, type Mesh } from './scene/build-scene.ts';
export { builtInScenes } from './scene/built-in/index.ts';
export { sphere, square } from './scene/built-in/shapes.ts';
export { placeCamera } from './scene/camera.ts';
export * from './scene/color.ts';
export { describeScene } from './scene/describe.ts';
export { flatten, meshesOf } from './scene/instances.ts';
export { listParts } from './scene/parts/list-parts.ts';
export * from './scene/scene.ts';
export * from './scene/simplify.ts';
