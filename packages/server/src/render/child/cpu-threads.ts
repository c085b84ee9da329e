import { setImmediate as breathe } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { type Scene, sceneBytes } from '@pellucid/core';
import { nextOutput } from '../../ask-thread.ts';
import { cpuThreadEntry } from '../../child-entries.ts';
import { Assembly, packScene, piecesOf, sizesOf } from '../../import/packed-scene.ts';
import type { CpuOutput, CpuRequest, CpuSubject, CpuTask, CpuTaskKind } from './cpu-tasks.ts';

/** An idle thread ends after this long, and its copy of a scene goes with it. */
const IDLE_MS = 30_000;
const MOST_IDLE = 2;
const SMALL_SCENE_BYTES = 2 ** 20;

/** A task that nobody waits for gets this long to finish, which saves starting another thread. */
const LAST_CHANCE_MS = 200;

const COPY_SLICE_MS = 25;

interface Thread {
  worker: Worker;
  /** The scene that it has a copy of. */
  scene?: object;
  timer?: NodeJS.Timeout;
  ended?: boolean;
}

/** Copies a piece at a time, so that frames go on meanwhile. */
async function copyOf(subject: object, signal: AbortSignal) {
  const packed = packScene(subject);
  const copy = new Assembly(sizesOf(packed));
  let sliceEnd = performance.now() + COPY_SLICE_MS;
  for (const piece of piecesOf(packed)) {
    copy.add(piece);
    if (performance.now() < sliceEnd) continue;
    await breathe();
    signal.throwIfAborted();
    sliceEnd = performance.now() + COPY_SLICE_MS;
  }
  return copy.packed;
}

/** Threads for `reference`, picking and measuring. There are as many as there are tasks under way. */
export class CpuThreads {
  /** The most recently used last. */
  #idle: Thread[] = [];

  async run<Kind extends CpuTaskKind>(
    kind: Kind,
    subject: CpuSubject<Kind>,
    request: CpuRequest<Kind>,
    signal: AbortSignal,
  ): Promise<CpuOutput<Kind>> {
    signal.throwIfAborted();
    const thread = this.#take(subject);
    const abandon = () => {
      thread.timer = setTimeout(() => this.#end(thread), LAST_CHANCE_MS);
    };
    signal.addEventListener('abort', abandon);
    try {
      const packed = thread.scene === subject ? undefined : await copyOf(subject, signal);
      thread.worker.postMessage({ kind, request, packed } satisfies CpuTask, packed);
      if (kind !== 'develop') thread.scene = subject;
      const output = await nextOutput<CpuOutput<Kind>>(thread.worker, 'drawing on the CPU', {
        signal,
      });
      this.#rest(thread);
      return output;
    } catch (error) {
      this.#end(thread);
      throw error;
    } finally {
      signal.removeEventListener('abort', abandon);
    }
  }

  /** Frees the copies of a scene that has left the cache, if they are large enough to matter. */
  release(scene: Scene): void {
    for (const thread of this.#idle.filter((idle) => idle.scene === scene)) {
      thread.scene = undefined;
      if (sceneBytes(scene) > SMALL_SCENE_BYTES) this.#end(thread);
    }
  }

  #take(scene: object): Thread {
    const thread = this.#idle.find((idle) => idle.scene === scene) ?? this.#idle.at(0);
    this.#idle = this.#idle.filter((idle) => idle !== thread);
    clearTimeout(thread?.timer);
    // Its errors are its task's, and `nextOutput` reports them.
    return thread ?? { worker: new Worker(cpuThreadEntry).on('error', () => {}) };
  }

  #rest(thread: Thread): void {
    if (thread.ended) return;
    clearTimeout(thread.timer);
    thread.timer = setTimeout(() => this.#end(thread), IDLE_MS);
    this.#idle.push(thread);
    if (this.#idle.length > MOST_IDLE) this.#end(this.#idle[0]);
  }

  #end(thread: Thread): void {
    thread.ended = true;
    clearTimeout(thread.timer);
    this.#idle = this.#idle.filter((idle) => idle !== thread);
    void thread.worker.terminate();
  }
}
