import { setTimeout as delay } from 'node:timers/promises';
import type { Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Log } from '../../logger.ts';
import { SILENCE_MS } from '../roster.ts';
import { connectRedis, describeRedis, faultLogger, KEY_PREFIX, presenceKey } from './connection.ts';

/** How long after a worker's last sign of life its task may go to another. */
const LOCK_MS = SILENCE_MS;

const RETRY_MS = 500;

/** Fewer misses in a row may only mean that Redis has just restarted. */
const MOST_MISSES = 5;

const OTHER_REDIS = 'the server is not using this Redis; give both the same --redis';

export interface ConsumerOptions {
  url: string;
  namespace: string;
  /**
   * Claims, renders and settles a task, and gives the milliseconds to rest before the next. If it
   * rejects, the server offers the task again.
   */
  handle(id: string): Promise<number>;
  /** With it, a Redis that is down at the start is waited for, until it aborts. */
  patience?: AbortSignal;
  log: Log;
}

export interface Consumer {
  /** Why no task can come, as far as is known by now. It looks again for the next call. */
  checkFault(): string | undefined;
  /** Waits for the task under way, but not for Redis. */
  close(): Promise<void>;
}

async function connect({ url, patience, log }: ConsumerOptions): Promise<Redis> {
  for (;;) {
    try {
      return await connectRedis(url, log);
    } catch (error) {
      if (!patience) throw error;
      await delay(RETRY_MS, undefined, { signal: patience });
    }
  }
}

function watchRedis(
  redis: Redis,
  { url, namespace, log }: ConsumerOptions,
): Consumer['checkFault'] {
  let misses = 0;
  let unanswered = 0;
  const note = (found: number) => {
    unanswered = 0;
    misses = found ? 0 : misses + 1;
    if (misses === MOST_MISSES) log(OTHER_REDIS);
  };
  return () => {
    if (unanswered++ === 0) redis.exists(presenceKey(namespace)).then(note, () => note(1));
    if (redis.status !== 'ready' || unanswered > MOST_MISSES) {
      return `cannot reach Redis at ${describeRedis(url)}`;
    }
    return misses < MOST_MISSES ? undefined : OTHER_REDIS;
  };
}

/** A worker's end of a `RedisFeed`: takes the ids of tasks, one at a time. */
export async function consumeTasks(options: ConsumerOptions): Promise<Consumer> {
  const { namespace, handle, log } = options;
  const { Worker } = await import('bullmq');
  const redis = await connect(options);
  let underWay: Promise<void> | undefined;
  let resting: NodeJS.Timeout | undefined;
  let closed = false;
  const work = async (id: string) => {
    const restMs = await handle(id);
    if (restMs === 0 || closed) return;
    await worker.pause(true);
    resting = setTimeout(() => worker.resume(), restMs);
  };
  const take = async ({ id }: { id?: string }) => {
    underWay = id === undefined ? undefined : work(id);
    await underWay;
  };
  const worker: Worker = new Worker(namespace, take, {
    connection: redis,
    prefix: KEY_PREFIX,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 4,
    // The server counts deliveries, since Redis may forget them.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: 500,
  });
  worker.on('error', faultLogger(redis, log));
  return {
    checkFault: watchRedis(redis, options),
    async close() {
      closed = true;
      clearTimeout(resting);
      await worker.pause(true);
      await underWay?.catch(() => {});
      clearTimeout(resting);
      await worker.close(true);
      redis.disconnect();
    },
  };
}
