import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Each request leaves a few KB of garbage that only a full collection frees. On a machine with much
 * memory, V8 puts that off until the heap is up to four times its live size.
 */
export const HEAP_GROWTH_FLAG = '--heap-growing-percent=30';

/** Applies `HEAP_GROWTH_FLAG` to this whole process, so it is for a command to call, once. */
export function limitHeapGrowth(): void {
  setFlagsFromString(HEAP_GROWTH_FLAG);
  // V8 sets the heap's next limit at a full collection, and had its last while modules loaded.
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
  setFlagsFromString('--no-expose-gc');
}

/**
 * The variables that a child process needs on top of the user's, whose own choice of arenas wins.
 *
 * glibc spreads threads over up to eight arenas a core, and each keeps some of what a thread
 * freed in it. `MALLOC_ARENA_MAX` would cap them too, but sharp takes it as leave to use every core,
 * which the driver needs for the next frame.
 */
export function allocatorEnvironment(user: NodeJS.ProcessEnv): Record<string, string> {
  if (user.MALLOC_ARENA_MAX) return {};
  const tunables = ['glibc.malloc.arena_max=2', user.GLIBC_TUNABLES];
  return { GLIBC_TUNABLES: tunables.filter(Boolean).join(':') };
}
