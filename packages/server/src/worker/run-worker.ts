import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { DeviceInfo } from '@pellucid/core/protocol';
import { rendererFingerprint } from '../child-entries.ts';
import { describeRedis } from '../jobs/redis/connection.ts';
import { type Consumer, consumeTasks } from '../jobs/redis/consume-tasks.ts';
import type { Log } from '../logger.ts';
import { RenderService } from '../render/render-service.ts';
import type { RendererOptions } from '../render/supervisor.ts';
import { defaultDataFolder } from '../store/data-folder.ts';
import { FileCache } from './file-cache.ts';
import type { Cluster } from './protocol.ts';
import { renderTask, type Workshop } from './render-task.ts';
import { ServerLink } from './server-link.ts';

const CHECK_EVERY_MS = 3000;

export const defaultCacheFolder = () => join(defaultDataFolder(), 'worker-cache');

export interface WorkerOptions extends RendererOptions {
  redis: string;
  server: string;
  token?: string;
  /** The folder that scenes' files are kept in. */
  cache?: string;
  /** Gets a line as each frame begins. */
  progress?: Log;
  /** Called once it is taking frames. The addresses have no credentials. */
  onReady?(worker: { device: DeviceInfo; server: string; redis: string }): void;
}

/** Resolves when the server has come back as another: on new data, or as a new release. */
async function watchServer(cluster: Cluster, consumer: Consumer, workshop: Workshop) {
  const { server, stopping, log } = workshop;
  let misses = 0;
  const checkRedis = async () => {
    misses = (await consumer.missesServer()) ? misses + 1 : 0;
    // One miss may only mean that Redis has just restarted.
    if (misses === 2) log('the server is not using this Redis; give both the same --redis');
  };
  for (;;) {
    await delay(CHECK_EVERY_MS, undefined, { signal: stopping });
    const now = await server.cluster();
    if (now.namespace !== cluster.namespace || now.fingerprint !== cluster.fingerprint) return now;
    // Not awaited, since Redis may go down before it answers.
    void checkRedis();
  }
}

/** Takes frames from whichever queue the server has. It ends only by throwing. */
async function follow(first: Cluster, url: string, workshop: Workshop, ready: () => void) {
  const { log } = workshop;
  const fingerprint = await rendererFingerprint();
  const handle = (id: string) => renderTask(id, workshop);
  for (let cluster = first; ; ) {
    if (cluster.fingerprint !== fingerprint) {
      log("this worker's renderer is not the server's, so images may differ; run the same release");
    }
    const consumer = await consumeTasks({ url, namespace: cluster.namespace, handle, log });
    try {
      if (cluster === first) ready();
      cluster = await watchServer(cluster, consumer, workshop);
    } finally {
      await consumer.close();
    }
  }
}

/**
 * Renders a server's frames until `stopping` aborts, then finishes the one under way.
 * Throws if Redis or the server cannot be reached at the start, or if the server ever refuses it.
 */
export async function runWorker(options: WorkerOptions, stopping: AbortSignal): Promise<void> {
  const { log = () => {}, progress = () => {}, onReady } = options;
  const redis = describeRedis(options.redis);
  const server = new ServerLink(options.server, options.token, log, stopping);
  const cluster = await server.greet();
  const files = await FileCache.open(options.cache ?? defaultCacheFolder(), server);
  const renderer = await RenderService.start(options);
  const workshop = { server, files, renderer, stopping, log, progress };
  const ready = () => onReady?.({ device: renderer.supervisor.device, server: server.url, redis });
  try {
    await follow(cluster, options.redis, workshop, ready);
  } catch (error) {
    if (!stopping.aborted) throw error;
  } finally {
    await renderer.close();
  }
}
