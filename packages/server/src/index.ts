export { AccessStore } from './access/access-store.ts';
export { runDepthSim } from './depth-sim/run-depth-sim.ts';
export { ParserProcess } from './import/parser-process.ts';
export { loadScene } from './import/parsers.ts';
export type { FileOnDisk, SingleSource } from './import/source.ts';
export {
  type AnimationFormat,
  checkAnimation,
  DEFAULT_FPS,
  encodeAnimation,
  MOST_FPS,
} from './jobs/results/animation.ts';
export { decodeJson } from './json.ts';
export { flagOf, type LimitName, limitNames, limitTable, MEGABYTE } from './limits.ts';
export { createLogger, type LogLevel, logLevels } from './logger.ts';
export { limitHeapGrowth } from './memory-settings.ts';
export { type AdapterId, adapterEnvironment, adapterIds } from './render/adapters.ts';
export {
  describeDevice,
  explainAdapter,
  findAdapter,
  surveyAdapters,
} from './render/find-adapter.ts';
export { joinSources } from './render/join-sources.ts';
export type { Frame } from './render/messages.ts';
export { type CaseResult, findCards, proveAdapter } from './render/prove-adapter.ts';
export { RenderService } from './render/render-service.ts';
export type { RendererOptions } from './render/supervisor.ts';
export {
  DEFAULT_HOST,
  DEFAULT_PORT,
  type RunningServer,
  type ServerOptions,
  startServer,
} from './start-server.ts';
export { defaultDataFolder } from './store/data-folder.ts';
export { DEFAULT_MIN_FREE } from './store/disk-budget.ts';
export { JobStorage } from './store/job-storage.ts';
export { decodeFields, parseTextRequest } from './text-request.ts';
