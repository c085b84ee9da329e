import { type DeviceInfo, messageOf } from '@pellucid/core/protocol';
import { proofProcessEntry } from '../child-entries.ts';
import { Subprocess } from '../process/subprocess.ts';
import { type AdapterId, adapterEnvironment } from './adapters.ts';

/** The slowest case takes a software driver some seconds. */
const CASE_TIMEOUT_SECONDS = 120;

export interface ProofSetting {
  adapter: AdapterId;
  card?: string;
  /** How often each frame is drawn. */
  repeats: number;
}

interface CaseName {
  subject: string;
  name: string;
}

export interface ProofCalls {
  cards: { input: AdapterId; output: string[] };
  open: { input: ProofSetting; output: DeviceInfo };
  cases: { input: undefined; output: (CaseName & { keepsOrder: boolean })[] };
  /** Gives what went wrong, or null. */
  run: { input: { index: number; shuffled: boolean }; output: string | null };
}

export interface CaseResult extends CaseName {
  shuffled: boolean;
  /** Null if it held. */
  fault: string | null;
}

type Child = Subprocess<ProofCalls>;

function startChild(adapter: AdapterId): Child {
  const environment = adapterEnvironment(adapter);
  return new Subprocess({ name: 'the render process', entry: proofProcessEntry, environment });
}

/** A call that hangs ends its process. */
async function inTime<T>(child: Child, call: Promise<T>): Promise<T> {
  let late = false;
  const timer = setTimeout(() => {
    late = true;
    void child.stop();
  }, CASE_TIMEOUT_SECONDS * 1000);
  try {
    return await call;
  } catch (error) {
    throw late ? new Error(`no answer came in ${CASE_TIMEOUT_SECONDS} s`) : error;
  } finally {
    clearTimeout(timer);
  }
}

/** The names of the cards of one kind, in the order of their numbers. */
export async function findCards(adapter: AdapterId): Promise<string[]> {
  const child = startChild(adapter);
  return inTime(child, child.call('cards', adapter)).finally(() => child.stop());
}

/**
 * Runs each case that is `wanted`, and again with its triangles shuffled where that has a meaning.
 * A case that crashes or hangs the driver fails, and the rest go on in a new process.
 */
export async function* proveAdapter(
  setting: ProofSetting,
  wanted: (name: CaseName) => boolean,
): AsyncGenerator<CaseResult> {
  let child = startChild(setting.adapter);
  try {
    await inTime(child, child.call('open', setting));
    for (const [index, each] of (await child.call('cases', undefined)).entries()) {
      if (!wanted(each)) continue;
      for (const shuffled of each.keepsOrder ? [false] : [false, true]) {
        if (!child.alive) {
          child = startChild(setting.adapter);
          await inTime(child, child.call('open', setting));
        }
        const running = child;
        const fault = await inTime(child, child.call('run', { index, shuffled })).catch((error) =>
          [messageOf(error), running.output.split('\n').at(-1)].filter(Boolean).join(': '),
        );
        // A lost device fails every later case too, so none is held to account for another.
        if (fault?.match(/lost|refused a command/i)) await child.stop();
        yield { subject: each.subject, name: each.name, shuffled, fault };
      }
    }
  } finally {
    await child.stop();
  }
}
