import { type KeyRole, PellucidError } from '@pellucid/core/protocol';
import type { Database } from '../store/database.ts';
import { hashOf, newId, newSecret } from './secrets.ts';

export interface Key {
  id: string;
  name: string;
  role: KeyRole;
  hash: string;
  /** Null stands for the server's default. */
  maxFrameSamples: number | null;
  maxFrameRate: number | null;
  createdAt: string;
}

export type NewKey = Pick<Key, 'name' | 'role'> &
  Partial<Pick<Key, 'maxFrameSamples' | 'maxFrameRate'>>;

const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.@-]{0,63}$/u;

const LIVE_KEYS = `SELECT id, name, role, hash, max_frame_samples AS maxFrameSamples,
  max_frame_rate AS maxFrameRate, created_at AS createdAt FROM keys WHERE revoked_at IS NULL`;

/** Named keys. A revoked one is found by nothing, and its name is free again. */
export class KeyStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Whether a key was ever added. */
  get used(): boolean {
    return this.#db.get('SELECT 1 FROM keys LIMIT 1') !== undefined;
  }

  list(): Key[] {
    return this.#db.all(`${LIVE_KEYS} ORDER BY rowid`);
  }

  get(id: string): Key | undefined {
    return this.#db.get(`${LIVE_KEYS} AND id = ?`, id);
  }

  find(secret: string): Key | undefined {
    return this.#db.get(`${LIVE_KEYS} AND hash = ?`, hashOf(secret));
  }

  /** Returns the key's secret, which is not kept. */
  add({ name, role, maxFrameSamples = null, maxFrameRate = null }: NewKey): string {
    if (!NAME.test(name)) {
      const detail = `"${name}" cannot name a key; use up to 64 letters, digits and . _ @ -, starting with a letter or digit`;
      throw new PellucidError('invalid-request', detail);
    }
    const secret = newSecret('key');
    const ceilings = [maxFrameSamples, maxFrameRate];
    const values = [newId(), name, role, hashOf(secret), ...ceilings, new Date().toISOString()];
    this.#db.writeDurably(() => {
      if (this.#named(name)) {
        throw new PellucidError('conflict', `there is a key "${name}" already; revoke it first`);
      }
      this.#db.run('INSERT INTO keys VALUES (?, ?, ?, ?, ?, ?, ?, NULL)', ...values);
    });
    return secret;
  }

  /** The shares that the key made go with it. Returns how many those were. */
  revoke(name: string): number {
    return this.#db.writeDurably(() => {
      const key = this.#named(name);
      if (!key) {
        const detail = `there is no key "${name}"; \`pellucid keys list\` names them`;
        throw new PellucidError('not-found', detail);
      }
      this.#db.run('UPDATE keys SET revoked_at = ? WHERE id = ?', new Date().toISOString(), key.id);
      return this.#db.run('DELETE FROM shares WHERE maker = ?', key.id);
    });
  }

  #named(name: string): Key | undefined {
    return this.#db.get(`${LIVE_KEYS} AND name = ?`, name);
  }
}
