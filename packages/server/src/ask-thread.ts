import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { PellucidError } from '@pellucid/core/protocol';
import { type Failure, fromFailure, systemCode } from './errors.ts';

/** What a thread posts: any number of progress reports, then its output or its failure. */
export type ThreadMessage<Output> =
  { progress: number } | { output: Output } | { failure: Failure };

export interface ThreadOptions {
  /** Aborting it stops the thread, whatever that is doing. */
  signal?: AbortSignal;
  /** Told the share of the work that is done, from 0 to 1. */
  onProgress?(share: number): void;
}

/** What a thread answers next. `activity` completes "while …" in errors. */
export async function nextOutput<Output>(
  thread: Worker,
  activity: string,
  { signal, onProgress }: ThreadOptions = {},
): Promise<Output> {
  try {
    // A thread that has ended has no id.
    if (thread.threadId >= 0) {
      for await (const [posted] of on(thread, 'message', { close: ['exit'] })) {
        const message: ThreadMessage<Output> = posted;
        if ('output' in message) return message.output;
        if ('failure' in message) throw fromFailure(message.failure);
        onProgress?.(message.progress);
      }
    }
    throw signal?.reason ?? new Error(`a thread stopped while ${activity}`);
  } catch (error) {
    if (systemCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    throw new PellucidError(
      'too-large',
      `memory ran out while ${activity}; simplify it, or raise --max-old-space-size in NODE_OPTIONS`,
    );
  }
}

/** Does one piece of work in a new thread, whose memory all goes with it. */
export async function askThread<Output>(
  task: { entry: URL; input: unknown; activity: string; handOver?: ArrayBuffer[] },
  options: ThreadOptions = {},
): Promise<Output> {
  const { signal } = options;
  signal?.throwIfAborted();
  const thread = new Worker(task.entry, { workerData: task.input, transferList: task.handOver });
  const stop = () => void thread.terminate();
  signal?.addEventListener('abort', stop);
  try {
    return await nextOutput(thread, task.activity, options);
  } finally {
    signal?.removeEventListener('abort', stop);
    thread.on('error', () => {});
    stop();
  }
}
