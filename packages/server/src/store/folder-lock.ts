import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { systemCode } from '../errors.ts';

/**
 * Claims a data folder, and returns the function that gives it up. The claim is a transaction on
 * an empty SQLite file: a lock of the operating system's, which ends with the process however
 * that ends.
 */
export async function lockFolder(
  folder: string,
  whenTaken = 'another Pellucid server is using it',
): Promise<() => void> {
  await mkdir(folder, { recursive: true });
  const lock = new Sqlite(join(folder, 'server.lock'), { timeout: 0 });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (systemCode(error) !== 'SQLITE_BUSY') throw error;
    throw new Error(whenTaken, { cause: error });
  }
  return () => {
    if (lock.open) lock.exec('ROLLBACK');
    lock.close();
  };
}
