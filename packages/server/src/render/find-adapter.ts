import { setImmediate } from 'node:timers/promises';
import { type DeviceInfo, messageOf, PellucidError } from '@pellucid/core/protocol';
import { type AdapterId, adapterAdvice, adapterEnvironment, adapterIds } from './adapters.ts';
import { readGpuSigns, whyDawnCannotLoad, whyNoGpu } from './diagnose.ts';
import type { MemoryBudgets } from './messages.ts';
import { RenderProcess } from './render-process.ts';

/** A broken driver may hang rather than fail. A software one on a busy machine needs seconds. */
const OPEN_TIMEOUT_SECONDS = 120;

/** A blank line, the place in its own source that Dawn adds to each message, or its note on limits. */
const NOISE = /^\s*$|^\s+at .*\.cpp:\d+\)$|artificially reduced/;

export interface OpenAdapter {
  adapter: AdapterId;
  device: DeviceInfo;
  child: RenderProcess;
}

export interface RefusedAdapter {
  adapter: AdapterId;
  reason: string;
  /** What Dawn and the driver printed. */
  output: string;
  /** Whether the fault is the system's, so that no other adapter can work either. */
  hopeless: boolean;
}

export type AdapterReport = Omit<OpenAdapter, 'child'> | RefusedAdapter;

async function openInTime(child: RenderProcess, adapter: AdapterId, budgets: MemoryBudgets) {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    const error = new Error(`it did not finish its self-test in ${OPEN_TIMEOUT_SECONDS} s`);
    timer = setTimeout(() => {
      reject(error);
      void child.stop();
    }, OPEN_TIMEOUT_SECONDS * 1000);
  });
  try {
    return await Promise.race([child.call('open', { ...budgets, adapter }), timeout]);
  } finally {
    clearTimeout(timer);
  }
}

function refusalOf(adapter: AdapterId, error: unknown, output = ''): RefusedAdapter {
  const fault = whyDawnCannotLoad(output);
  if (fault) return { adapter, reason: fault, output: '', hopeless: true };
  const reason = messageOf(error);
  const noGpu = adapter === 'hardware' && /no usable|on offer is software/.test(reason);
  const cause = noGpu ? whyNoGpu(output, readGpuSigns()) : undefined;
  return { adapter, reason: cause ?? reason, output, hopeless: false };
}

const linesOf = (output: string) => [
  ...new Set(output.split('\n').filter((line) => !NOISE.test(line))),
];

/** Notes on a software device why the search passed the hardware over. */
function fallingBack(found: OpenAdapter, refusals: RefusedAdapter[]): OpenAdapter {
  const hardware = refusals.find(({ adapter }) => adapter === 'hardware');
  if (!hardware) return found;
  const { reason, output } = hardware;
  // Where Dawn only says that it found nothing, the driver's own words are the cause.
  const said = /^Dawn found|^the render process/.test(reason) ? linesOf(output).slice(-3) : [];
  const device = { ...found.device, hardwareRefused: [reason, ...said].join('; ') };
  return { ...found, device };
}

/** Tries one adapter in a fresh process, so that no other driver has a part in what happens. */
async function tryAdapter(
  adapter: AdapterId,
  budgets: MemoryBudgets,
): Promise<OpenAdapter | RefusedAdapter> {
  let child: RenderProcess | undefined;
  try {
    child = new RenderProcess(adapterEnvironment(adapter));
    return { adapter, child, device: await openInTime(child, adapter, budgets) };
  } catch (error) {
    await child?.stop();
    return refusalOf(adapter, error, child?.output);
  }
}

/** The adapters whose drivers read their variables when first used, and not as a process starts. */
const SHARING_A_PROCESS: readonly AdapterId[] = ['hardware', 'warp', 'lavapipe', 'llvmpipe'];

/**
 * Tries the leading candidates one after another in a single process, as starting one takes far
 * longer than a refusal. Gives up if that process dies or hangs.
 */
async function tryTogether(
  candidates: readonly AdapterId[],
  budgets: MemoryBudgets,
): Promise<OpenAdapter | undefined> {
  if (candidates.length < 2) return undefined;
  const child = new RenderProcess({});
  const refusals: RefusedAdapter[] = [];
  for (const adapter of candidates) {
    if (!SHARING_A_PROCESS.includes(adapter) || !child.alive) break;
    try {
      const device = await openInTime(child, adapter, budgets);
      return fallingBack({ adapter, child, device }, refusals);
    } catch (error) {
      // What the driver printed comes down another pipe, which is read in this turn of the loop.
      await setImmediate();
      refusals.push(refusalOf(adapter, error, child.output));
    }
  }
  await child.stop();
  return undefined;
}

/** Opens the first of `kinds` that passes the self-test, or throws with each one's reason. */
export async function findAdapter(
  kinds: readonly AdapterId[],
  budgets: MemoryBudgets & { card?: string },
): Promise<OpenAdapter> {
  // Whoever names a card wants no stand-in for it.
  const candidates = budgets.card !== undefined && kinds.length > 1 ? kinds.slice(0, 1) : kinds;
  const found = await tryTogether(candidates, budgets);
  if (found) return found;
  const refusals: RefusedAdapter[] = [];
  for (const adapter of candidates) {
    const attempt = await tryAdapter(adapter, budgets);
    if ('child' in attempt) return fallingBack(attempt, refusals);
    if (attempt.hopeless) throw new PellucidError('unavailable', attempt.reason);
    refusals.push(attempt);
  }
  const headline = candidates.length > 1 ? 'no adapter works' : 'the chosen adapter does not work';
  throw new PellucidError('unavailable', [headline, ...refusals.map(explainAdapter)].join('\n'));
}

/** Tries each adapter in search order, and leaves none open. Throws if Dawn itself cannot load. */
export async function* surveyAdapters(kinds = adapterIds): AsyncGenerator<AdapterReport> {
  for (const adapter of kinds) {
    const attempt = await tryAdapter(adapter, {});
    if ('child' in attempt) await attempt.child.stop();
    else if (attempt.hopeless) throw new PellucidError('unavailable', attempt.reason);
    yield 'child' in attempt ? { adapter, device: attempt.device } : attempt;
  }
}

/** One line that names a device and says plainly whether it is software. */
export function describeDevice({ adapter, backend, software }: DeviceInfo): string {
  return `${adapter} on ${backend}, ${software ? 'software rendering on the CPU' : 'a hardware GPU'}`;
}

/** What came of trying an adapter and, if it failed, how to get it. */
export function explainAdapter(report: AdapterReport): string {
  if ('device' in report) return `${report.adapter}: works: ${describeDevice(report.device)}`;
  return [
    `${report.adapter}: unavailable: ${report.reason}`,
    ...linesOf(report.output).map((line) => `  | ${line}`),
    `  ${adapterAdvice(report.adapter)}`,
  ].join('\n');
}
