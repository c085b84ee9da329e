export { DEFAULT_MAX_CACHE } from './file-cache.ts';
export { defaultCacheFolder, runWorker, type WorkerOptions } from './run-worker.ts';
