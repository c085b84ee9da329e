import { messageOf } from '@pellucid/core/protocol';
import type { Log } from '../logger.ts';
import { type DiskBudget, onDisk } from '../store/disk-budget.ts';
import { keptBytes, replaceKept } from './kept-conversion.ts';
import type { ParsedScene, ParserProcess } from './parser-process.ts';
import type { SingleSource } from './source.ts';

const SLOW_MS = 2000;
/** A conversion that gives 50 MB a second is hardly slower than reading its result. */
const FAST_BYTES_A_MS = 50_000;

export interface KeepOptions {
  /** What has to have room for a kept conversion. */
  disk?: Pick<DiskBudget, 'check' | 'charge'>;
  /** The CPU's time from which a conversion is kept. */
  slowMs?: number;
  log?: Log;
}

/** Keeps a conversion that was slow. One that cannot be kept is logged, and merely happens again. */
export async function keepIfSlow(
  parser: ParserProcess,
  source: SingleSource,
  { sizes, convertMs }: ParsedScene,
  { disk, slowMs = SLOW_MS, log }: KeepOptions,
): Promise<void> {
  const bytes = keptBytes(sizes);
  if (source.kind !== 'files' || !source.kept) return;
  if (convertMs <= Math.max(slowMs, bytes / FAST_BYTES_A_MS)) return;
  try {
    await disk?.check(bytes, 'the conversion');
    const replaced = await replaceKept(source.kept.path, (draft) => parser.keep(draft));
    if (!source.kept.inScratch) disk?.charge(onDisk(bytes) - onDisk(replaced));
  } catch (error) {
    log?.(`the conversion of scene ${source.id} is not kept: ${messageOf(error)}`);
  }
}
