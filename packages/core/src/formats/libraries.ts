import { messageOf, PellucidError } from '../protocol/index.ts';
import { invalidModel } from './messages.ts';
import type { ModelFile } from './source.ts';

/** Keeps a module that Emscripten built from writing to the console. */
export const quiet = () => ({ print() {}, printErr() {} });

/** Runs a library on a file. Whatever it throws, be that a number or a trap, is the file's fault. */
export function byLibrary<T>(file: ModelFile, what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof PellucidError) throw error;
    const cause = error instanceof Error ? ` (${messageOf(error).slice(0, 200)})` : '';
    throw invalidModel(file, `its ${what} is damaged, or too large to be decoded${cause}`);
  }
}
