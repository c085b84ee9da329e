import module from 'node:module';
import { toFailure } from '../errors.ts';
import type { Answer, Call, CallTable } from './calls.ts';
import { Watchdog } from './watchdog.ts';

export type Handlers<Calls extends CallTable<Calls>> = {
  [Kind in keyof Calls]: (
    input: Calls[Kind]['input'],
    notify: (detail?: unknown) => void,
  ) => Promise<Calls[Kind]['output']>;
};

/** An orderly exit would run a driver's teardown, which can hang with nobody to kill it. */
export function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

/** The child's end of a `Subprocess`. The process ends with its parent. */
export function answerCalls<Calls extends CallTable<Calls>>(handlers: Handlers<Calls>): Watchdog {
  const send = (answer: Answer) => void process.send?.(answer);
  process.on('disconnect', die).on('message', async ({ id, kind, input }: Call) => {
    try {
      const notify = (detail?: unknown) => send({ id, type: 'notice', detail });
      const output = await handlers[kind as keyof Calls](input, notify);
      send({ id, type: 'done', output, residentBytes: process.memoryUsage.rss() });
    } catch (error) {
      send({ id, type: 'failed', failure: toFailure(error) });
    }
  });
  const watchdog = new Watchdog();
  // The parent may have gone while modules loaded.
  if (!process.connected) die();
  // Node saves compiled code, where it keeps any, at an orderly exit. This process will have none.
  (module as { flushCompileCache?(): void }).flushCompileCache?.();
  return watchdog;
}
