import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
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
import { TaskRunner, type Workshop } from './render-task.ts';
import { ServerLink } from './server-link.ts';

const REPORT_EVERY_MS = 1000;

export const defaultCacheFolder = () => join(defaultDataFolder(), 'worker-cache');

export interface WorkerOptions extends RendererOptions {
  redis: string;
  server: string;
  token?: string;
  /** What the server calls it. By default, its machine's name and its process id. */
  name?: string;
  /** The folder that scenes' files are kept in, and the most bytes of them. */
  cache?: string;
  maxCache?: number;
  /** Gets a line as each frame begins. */
  progress?: Log;
  /** Called once it is taking frames. The addresses have no credentials. */
  onReady?(worker: { name: string; device: DeviceInfo; server: string; redis: string }): void;
}

/** Tells the server how the worker is doing, and gives up a frame that is no longer wanted. */
async function report(consumer: Consumer, tasks: TaskRunner, { server, renderer }: Workshop) {
  const { current } = tasks;
  const fault = renderer.supervisor.checkObstacle() ?? tasks.fault ?? consumer.checkFault();
  const { wanted, ...cluster } = await server.report({ task: current?.id, fault });
  if (!wanted) current?.wanted.abort();
  return cluster;
}

/** Takes frames from whichever queue the server has. It ends only by throwing. */
async function follow(first: Cluster, url: string, workshop: Workshop, ready: () => void) {
  const { stopping, log } = workshop;
  const fingerprint = await rendererFingerprint();
  const tasks = new TaskRunner(workshop);
  const handle = (id: string) => tasks.run(id);
  for (let cluster = first; ; ) {
    if (cluster.fingerprint !== fingerprint) {
      log("this worker's renderer is not the server's, so images may differ; run the same release");
    }
    const { namespace, fingerprint: theirs } = cluster;
    const patience = cluster === first ? undefined : stopping;
    const consumer = await consumeTasks({ url, namespace, handle, log, patience });
    try {
      const isFirst = cluster === first;
      cluster = await report(consumer, tasks, workshop);
      if (isFirst) ready();
      // Until the server comes back as another: on new data, or as a new release.
      while (cluster.namespace === namespace && cluster.fingerprint === theirs) {
        await delay(REPORT_EVERY_MS, undefined, { signal: stopping });
        cluster = await report(consumer, tasks, workshop);
      }
    } finally {
      // Its last frame may take long, and must not pass for lost meanwhile.
      const remind = () => report(consumer, tasks, workshop).catch(() => {});
      const reminders = setInterval(remind, REPORT_EVERY_MS);
      await consumer.close().finally(() => clearInterval(reminders));
    }
  }
}

/**
 * Renders a server's frames until `stopping` aborts, then finishes the one under way.
 * Throws if Redis or the server cannot be reached at the start, or if the server ever refuses it.
 */
export async function runWorker(options: WorkerOptions, stopping: AbortSignal): Promise<void> {
  const { log = () => {}, progress = () => {}, onReady } = options;
  const { name = `${hostname()}-${process.pid}`, cache = defaultCacheFolder() } = options;
  const redis = describeRedis(options.redis);
  const server = new ServerLink(options.server, options.token, log, stopping);
  const cluster = await server.greet();
  const files = await FileCache.open(cache, server, options.maxCache);
  const renderer = await RenderService.start(options);
  const { device } = renderer.supervisor;
  server.introduce({ id: randomUUID(), name, adapter: device.adapter });
  const workshop = { server, files, renderer, stopping, log, progress };
  const ready = () => onReady?.({ name, device, server: server.url, redis });
  try {
    await follow(cluster, options.redis, workshop, ready);
  } catch (error) {
    if (!stopping.aborted) throw error;
  } finally {
    await Promise.all([server.leave(), renderer.close()]);
  }
}
