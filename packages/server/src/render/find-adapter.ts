import { type DeviceInfo, messageOf, PellucidError } from '@pellucid/core/protocol';
import { type AdapterId, adapterAdvice, adapterEnvironment, adapterIds } from './adapters.ts';
import type { MemoryBudgets } from './messages.ts';
import { RenderProcess } from './render-process.ts';

/** A broken driver may hang rather than fail. A software one on a busy machine needs seconds. */
const OPEN_TIMEOUT_SECONDS = 120;

/** A blank line, or the place in its own source that Dawn adds to each message. */
const NOISE = /^\s*$|^\s+at .*\.cpp:\d+\)$/;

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
    return { adapter, reason: messageOf(error), output: child?.output ?? '' };
  }
}

/** The adapters whose drivers read their variables when first used, and not as a process starts. */
const SHARING_A_PROCESS: readonly AdapterId[] = ['hardware', 'lavapipe', 'llvmpipe'];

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
  for (const adapter of candidates) {
    if (!SHARING_A_PROCESS.includes(adapter) || !child.alive) break;
    const device = await openInTime(child, adapter, budgets).catch(() => undefined);
    if (device) return { adapter, child, device };
  }
  await child.stop();
  return undefined;
}

/** Opens the first of `candidates` that passes the self-test, or throws with each one's reason. */
export async function findAdapter(
  candidates: readonly AdapterId[],
  budgets: MemoryBudgets,
): Promise<OpenAdapter> {
  const found = await tryTogether(candidates, budgets);
  if (found) return found;
  const refusals: string[] = [];
  for (const adapter of candidates) {
    const attempt = await tryAdapter(adapter, budgets);
    if ('child' in attempt) return attempt;
    refusals.push(explainAdapter(attempt));
  }
  const headline = candidates.length > 1 ? 'no adapter works' : 'the chosen adapter does not work';
  throw new PellucidError('unavailable', [headline, ...refusals].join('\n'));
}

/** Tries every adapter in search order, and leaves none open. */
export async function* surveyAdapters(): AsyncGenerator<AdapterReport> {
  for (const adapter of adapterIds) {
    const attempt = await tryAdapter(adapter, {});
    if ('child' in attempt) await attempt.child.stop();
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
  const printed = new Set(report.output.split('\n').filter((line) => !NOISE.test(line)));
  return [
    `${report.adapter}: unavailable: ${report.reason}`,
    ...[...printed].map((line) => `  | ${line}`),
    `  ${adapterAdvice(report.adapter)}`,
  ].join('\n');
}
