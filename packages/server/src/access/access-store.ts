import { closeSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { systemCode } from '../errors.ts';
import { unusableFolder } from '../store/data-folder.ts';
import { Database } from '../store/database.ts';
import { KeyStore } from './key-store.ts';
import { ShareStore } from './share-store.ts';

export const ACCESS_FILE = 'access.db';

/** Only ever appended to, as the job database's are. */
const migrations = [
  `CREATE TABLE keys (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    hash TEXT NOT NULL UNIQUE,
    max_frame_samples INTEGER,
    max_frame_rate INTEGER,
    created_at TEXT NOT NULL,
    -- The row stays, so that revoking the last key does not open the server to all.
    revoked_at TEXT
  );
  CREATE UNIQUE INDEX keys_by_name ON keys (name) WHERE revoked_at IS NULL;
  CREATE TABLE shares (
    id TEXT PRIMARY KEY,
    hash TEXT NOT NULL UNIQUE,
    scene TEXT NOT NULL,
    request TEXT NOT NULL, -- JSON
    maker TEXT, -- a key's id
    created_at TEXT NOT NULL,
    expires_at TEXT
  );`,
];

/**
 * A data folder's keys and shares. It takes no lock on the folder and remembers nothing, so what
 * `pellucid keys` changes holds for a running server's next request.
 */
export class AccessStore {
  readonly keys: KeyStore;
  readonly shares: ShareStore;
  readonly #db: Database;

  constructor(data: string) {
    try {
      mkdirSync(data, { recursive: true });
      const path = join(data, ACCESS_FILE);
      createPrivately(path);
      this.#db = new Database(path, { name: 'key database', steps: migrations });
    } catch (error) {
      throw unusableFolder(data, error);
    }
    this.keys = new KeyStore(this.#db);
    this.shares = new ShareStore(this.#db);
  }

  async close(): Promise<void> {
    this.#db.close();
  }
}

/** A key's hash signs its links. A file that exists is not opened: closing it would drop its locks. */
function createPrivately(path: string): void {
  try {
    closeSync(openSync(path, 'wx', 0o600));
  } catch (error) {
    if (systemCode(error) !== 'EEXIST') throw error;
  }
}
