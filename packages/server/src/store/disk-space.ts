import { randomBytes } from 'node:crypto';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { messageOf, PellucidError } from '@pellucid/core/protocol';
import { systemCode } from '../errors.ts';
import { MEGABYTE } from '../limits.ts';

/** SQLite reports a quota or a file size limit as a failed write. */
const NO_ROOM = /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL|SQLITE_IOERR_(WRITE|SHMSIZE))$/;

const RESERVE_BYTES = MEGABYTE;

export const isDiskFull = (error: unknown): boolean => NO_ROOM.test(String(systemCode(error)));

/** The error to report for one that came from saving `subject`. */
export function explainWriteError(error: unknown, subject: string): PellucidError {
  if (error instanceof PellucidError) return error;
  const cause = `cannot save ${subject} (${messageOf(error)})`;
  if (!isDiskFull(error)) return new PellucidError('internal', cause, { cause: error });
  const detail = `${cause}: the data folder's disk is full or over a limit; free some space, or delete jobs or scenes, then retry`;
  return new PellucidError('disk-full', detail, { cause: error });
}

/** A file that holds room for the database, so that it can still note failures on a full disk. */
export class Reserve {
  readonly #path: string;
  #spent = false;

  /** A disk that has no room for a reserve is used without one. */
  constructor(path: string) {
    this.#path = path;
    try {
      if (statSync(path, { throwIfNoEntry: false })?.size !== RESERVE_BYTES) this.#fill();
    } catch (error) {
      if (!isDiskFull(error)) throw error;
    }
  }

  spend(): void {
    if (statSync(this.#path, { throwIfNoEntry: false })) this.#spent = true;
    rmSync(this.#path, { force: true });
  }

  /** Comes before storing images, which must not take the room. Throws if the disk is full. */
  restore(): void {
    if (this.#spent) this.#fill();
    this.#spent = false;
  }

  #fill(): void {
    try {
      // Zeros would take no room on a file system that compresses.
      writeFileSync(this.#path, randomBytes(RESERVE_BYTES));
    } catch (error) {
      rmSync(this.#path, { force: true });
      throw error;
    }
  }
}
