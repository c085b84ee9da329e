import { Worker } from 'node:worker_threads';
import { OVER_MEMORY } from './calls.ts';

const IDLE_MS = 500;
/** How often memory is measured while it has a limit. */
const WATCHFUL_MS = 20;

const SCRIPT = `
const { parent, limit } = process.getBuiltinModule('node:worker_threads').workerData;
for (;;) {
  const megabytes = Atomics.load(limit, 0);
  const over = megabytes > 0 && process.memoryUsage.rss() > megabytes * 2 ** 20;
  if (over) process.getBuiltinModule('node:fs').writeSync(2, '${OVER_MEMORY}\\n');
  if (over || process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
  Atomics.wait(limit, 0, megabytes, megabytes > 0 ? ${WATCHFUL_MS} : ${IDLE_MS});
}`;

/**
 * Ends this process when its parent has gone, or when it holds too much memory. It is a thread of
 * its own, because the main one may be stuck in a reader or a driver.
 */
export class Watchdog {
  readonly #limit = new Int32Array(new SharedArrayBuffer(4));

  constructor() {
    const workerData = { parent: process.ppid, limit: this.#limit };
    new Worker(SCRIPT, { eval: true, workerData, execArgv: [], env: {} }).unref();
  }

  /** Without `bytes`, there is no limit. */
  limitMemory(bytes = 0): void {
    Atomics.store(this.#limit, 0, Math.min(Math.ceil(bytes / 2 ** 20), 2 ** 31 - 1));
    Atomics.notify(this.#limit, 0);
  }
}
