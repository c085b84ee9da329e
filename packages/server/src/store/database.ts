import Sqlite from 'libsql';
import { explainWriteError, isDiskFull } from './disk-space.ts';
import { migrations } from './migrations.ts';

type Value = string | number | null;

export interface DatabaseOptions {
  /** Called when a write finds the disk full, before it is tried once more. */
  makeRoom?(): void;
  /** What messages call it. */
  name?: string;
  /** The schema's history. */
  steps?: string[];
}

/** A SQLite file at the current schema version. */
export class Database {
  readonly #sqlite: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement<[Value[]]>>();
  readonly #makeRoom?: () => void;
  readonly #name: string;

  /** Creates or migrates the file. One from a later version is refused, and left as it is. */
  constructor(path: string, options: DatabaseOptions = {}) {
    const { makeRoom, name = 'job database', steps = migrations } = options;
    this.#name = name;
    this.#sqlite = new Sqlite(path, { timeout: 1000 });
    this.#makeRoom = makeRoom;
    try {
      this.#migrate(steps);
    } catch (error) {
      this.#sqlite.close();
      throw error;
    }
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.#prepare(sql).get(values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#prepare(sql).all(values) as Row[];
  }

  /** Returns how many rows it changed. */
  run(sql: string, ...values: Value[]): number {
    return this.#prepare(sql).run(values).changes;
  }

  /**
   * Runs `work`, perhaps twice, as one transaction. It outlasts a crash of the process. A power cut
   * may undo the latest transactions, each as a whole.
   */
  write<T>(work: () => T): T {
    try {
      return this.#transact(work);
    } catch (error) {
      if (!isDiskFull(error)) throw explainWriteError(error, `to the ${this.#name}`);
    }
    try {
      this.#makeRoom?.();
      this.#emptyLog();
      return this.#transact(work);
    } catch (error) {
      throw explainWriteError(error, `to the ${this.#name}`);
    }
  }

  /** As `write`, but outlasts a power cut too. */
  writeDurably<T>(work: () => T): T {
    this.#sqlite.exec('PRAGMA synchronous = FULL');
    try {
      return this.write(work);
    } finally {
      this.#sqlite.exec('PRAGMA synchronous = NORMAL');
    }
  }

  /** Gives the room of deleted rows back to the file system. */
  shrink(): void {
    this.#emptyLog();
  }

  close(): void {
    if (!this.#sqlite.open) return;
    this.#emptyLog();
    this.#statements.clear();
    this.#sqlite.close();
  }

  #prepare(sql: string): Sqlite.Statement<[Value[]]> {
    const statement = this.#statements.get(sql) ?? this.#sqlite.prepare<[Value[]]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #transact<T>(work: () => T): T {
    this.#sqlite.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.#sqlite.exec('COMMIT');
      return result;
    } catch (error) {
      // After some errors, such as a full disk, SQLite has rolled back already.
      if (this.#sqlite.inTransaction) this.#sqlite.exec('ROLLBACK');
      throw error;
    }
  }

  /** Moves the write-ahead log into the file. Without room for that, the log stays valid. */
  #emptyLog(): void {
    try {
      this.#sqlite.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } catch (error) {
      if (!isDiskFull(error)) throw error;
    }
  }

  #migrate(steps: string[]): void {
    const version = this.get<{ user_version: number }>('PRAGMA user_version')?.user_version ?? 0;
    if (version > steps.length) {
      throw new Error(
        `its ${this.#name} is of version ${version}, and this Pellucid knows up to ${steps.length}; upgrade Pellucid`,
      );
    }
    if (version === 0) this.#sqlite.exec('PRAGMA auto_vacuum = FULL');
    // A short log (128 pages) can be moved into the file with no more room than the reserve's.
    this.#sqlite.exec(
      'PRAGMA journal_mode = WAL; PRAGMA wal_autocheckpoint = 128; PRAGMA synchronous = NORMAL',
    );
    for (let from = version; from < steps.length; from++) {
      this.writeDurably(() =>
        this.#sqlite.exec(`${steps[from]}; PRAGMA user_version = ${from + 1}`),
      );
    }
  }
}
