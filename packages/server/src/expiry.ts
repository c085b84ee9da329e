import { setTimeout as delay } from 'node:timers/promises';
import { messageOf } from '@pellucid/core/protocol';
import type { Jobs } from './jobs/jobs.ts';
import type { Log } from './logger.ts';
import type { SceneLibrary } from './scene-library.ts';
import type { SceneUse } from './store/scene-use.ts';

const LONGEST_INTERVAL_MS = 60_000;

/** In seconds. Without one, nothing of that kind expires. */
export interface ExpiryOptions {
  /** How long a job is kept after it has stopped. */
  jobExpiry?: number;
  /** How long an upload is kept after its last use. */
  sceneExpiry?: number;
}

export interface Expirable {
  jobs: Jobs;
  scenes: SceneLibrary;
  /** Needed for `sceneExpiry`. */
  sceneUse?: SceneUse;
  /** Told of each deletion. */
  tell: Log;
  log: Log;
}

async function expireJobs({ jobs, tell }: Expirable, before: number, signal: AbortSignal) {
  // One at a time, since any may be retried or deleted while another is being removed.
  for (
    let id = jobs.stoppedBefore(before);
    id && !signal.aborted;
    id = jobs.stoppedBefore(before)
  ) {
    await jobs.delete(id);
    tell(`deleted job ${id}, which was past --job-expiry`);
  }
}

async function expireScenes(parts: Expirable, use: SceneUse, before: number, signal: AbortSignal) {
  const { jobs, scenes, tell } = parts;
  for (const id of scenes.uploadIds()) {
    if (signal.aborted) return;
    if (!scenes.has(id) || use.lastAt(id) >= before) continue;
    if (jobs.awaitsScene(id)) {
      use.note(id);
      continue;
    }
    await scenes.delete(id);
    tell(`deleted scene ${id}, which was past --scene-expiry`);
  }
}

/** Deletes what has expired, now and from time to time until it is closed. */
export function startExpiry({ jobExpiry, sceneExpiry }: ExpiryOptions, parts: Expirable) {
  const { sceneUse, log } = parts;
  const closing = new AbortController();
  const { signal } = closing;
  const shortestMs = 1000 * Math.min(jobExpiry ?? Infinity, sceneExpiry ?? Infinity);
  const complain = (error: unknown) => log(`cannot see to what has expired: ${messageOf(error)}`);

  async function sweep(): Promise<void> {
    if (jobExpiry) await expireJobs(parts, Date.now() - jobExpiry * 1000, signal);
    if (!sceneExpiry || !sceneUse) return;
    await expireScenes(parts, sceneUse, Date.now() - sceneExpiry * 1000, signal);
    await sceneUse.save();
  }

  async function run(): Promise<void> {
    while (shortestMs < Infinity && !signal.aborted) {
      await sweep().catch(complain);
      const interval = Math.min(shortestMs / 4, LONGEST_INTERVAL_MS);
      await delay(interval, undefined, { signal }).catch(() => {});
    }
    await sceneUse?.save().catch(complain);
  }

  const running = run();
  return {
    close() {
      closing.abort();
      return running;
    },
  };
}
