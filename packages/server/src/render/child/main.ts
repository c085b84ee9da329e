// The render process. It owns Dawn, the loaded scenes and every pixel, so that a driver's crash
// or a long frame never reaches the server's event loop.
import { answerCalls, die } from '../../process/answer-calls.ts';
import { adapterEnvironment } from '../adapters.ts';
import {
  type Calls,
  type ErrandKind,
  type Missing,
  type Order,
  type Output,
  SceneMissing,
} from '../messages.ts';
import { Control } from './control.ts';
import { Encoder } from './encoder.ts';
import { Studio } from './studio.ts';

type Workshop = {
  [Kind in ErrandKind]: (order: Order<Kind>, control: Control) => Promise<Output<Kind>>;
};

let studio: Studio;
// It loads while the adapter is opened.
const encoder = new Encoder();
const controls = new Map<number, Control>();

/** A lost device cannot be mended, so it is made to look like a crash, which the server retries. */
function abandon(reason: string): void {
  console.error(`the GPU device was lost: ${reason}`);
  die();
}

function asMissing(error: unknown): Missing {
  if (error instanceof SceneMissing) return { missing: error.id };
  throw error;
}

function perform<Kind extends ErrandKind>(kind: Kind, order: Order<Kind>, control: Control) {
  const workshop: Workshop = studio;
  return workshop[kind](order, control);
}

answerCalls<Calls>({
  async open({ adapter, ...budgets }) {
    // This process may have been started for another adapter, which was refused.
    Object.assign(process.env, adapterEnvironment(adapter));
    studio = await Studio.open(adapter, budgets, encoder);
    void studio.lost.then(abandon);
    return studio.device;
  },
  ping: async () => undefined,
  load: (source) => studio.load(source).catch(asMissing),
  simplify: ({ source, detail }) => studio.simplify(source, detail),
  forget: async ({ id }) => void studio.forget(id),
  expect: async ({ ticket, id, sizes }) => void studio.arrivals.expect(ticket, id, sizes),
  piece: async ({ ticket, bytes }) => void studio.arrivals.add(ticket, bytes),
  dismiss: async (ticket) => void studio.arrivals.dismiss(ticket),
  async errand({ ticket, kind, order }, onGpuFree) {
    const control = new Control(onGpuFree);
    controls.set(ticket, control);
    try {
      return await perform(kind, order, control).catch(asMissing);
    } finally {
      controls.delete(ticket);
      control.end();
    }
  },
  pause: async (ticket) => controls.get(ticket)?.pause() ?? false,
  resume: async (ticket) => void controls.get(ticket)?.resume(),
  stop: async (ticket) => void controls.get(ticket)?.stop(),
});
