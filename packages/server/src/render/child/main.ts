// The render process. It owns Dawn, the loaded scenes and every pixel, so that a driver's crash
// or a long frame never reaches the server's event loop.
import { toFailure } from '../../errors.ts';
import type { Answer, Call, CallKind, Input, Output } from '../messages.ts';
import { Studio } from './studio.ts';

type Handlers = {
  [Kind in CallKind]: (input: Input<Kind>, onGpuFree: () => void) => Promise<Output<Kind>>;
};

let studio: Studio;

const handlers: Handlers = {
  async open({ adapter, ...budgets }) {
    studio = await Studio.open(adapter, budgets);
    void studio.lost.then(abandon);
    return studio.device;
  },
  load: (source) => studio.load(source),
  forget: async ({ id }) => void studio.forget(id),
  render: (order, onGpuFree) => studio.render(order, onGpuFree),
  pixel: (order) => studio.inspect(order),
  study: (order, onGpuFree) => studio.study(order, onGpuFree),
};

/** A lost device cannot be mended, so it is made to look like a crash, which the server retries. */
function abandon(reason: string): void {
  console.error(`the GPU device was lost: ${reason}`);
  die();
}

/** An orderly exit would run the driver's teardown, which can hang with nobody to kill it. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

function send(answer: Answer): void {
  process.send?.(answer);
}

async function handle<Kind extends CallKind>({ id, kind, input }: Call<Kind>): Promise<void> {
  try {
    const output = await handlers[kind](input, () => send({ id, type: 'gpu-free' }));
    send({ id, type: 'done', output, residentBytes: process.memoryUsage.rss() });
  } catch (error) {
    send({ id, type: 'failed', failure: toFailure(error) });
  }
}

process.on('message', handle);
process.on('disconnect', die);
