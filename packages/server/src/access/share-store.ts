import type { Share, ShareRequest } from '@pellucid/core/protocol';
import type { Database } from '../store/database.ts';
import { hashOf, newId, newSecret } from './secrets.ts';

export interface StoredShare {
  share: Share;
  /** The id of the key that made it, if one did. */
  maker: string | null;
}

type Row = Omit<Share, 'request'> & { request: string; maker: string | null };

const LIVE_SHARES = `SELECT shares.id, scene, request, maker, keys.name AS createdBy,
  shares.created_at AS createdAt, expires_at AS expiresAt
  FROM shares LEFT JOIN keys ON keys.id = maker
  WHERE revoked_at IS NULL AND (expires_at IS NULL OR expires_at > ?)`;

const now = () => new Date().toISOString();

function fromRow({ id, scene, request, maker, createdBy, createdAt, expiresAt }: Row): StoredShare {
  const share = { id, scene, request: JSON.parse(request), createdBy, createdAt, expiresAt };
  return { share, maker };
}

/** Shares. One that has expired is found by nothing. */
export class ShareStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Newest first. */
  list(): StoredShare[] {
    return this.#db.all<Row>(`${LIVE_SHARES} ORDER BY shares.rowid DESC`, now()).map(fromRow);
  }

  get(id: string): StoredShare | undefined {
    const row = this.#db.get<Row>(`${LIVE_SHARES} AND shares.id = ?`, now(), id);
    return row && fromRow(row);
  }

  find(secret: string): StoredShare | undefined {
    const row = this.#db.get<Row>(`${LIVE_SHARES} AND shares.hash = ?`, now(), hashOf(secret));
    return row && fromRow(row);
  }

  /** The token is not kept. */
  add(wish: ShareRequest, maker?: { id: string; name: string }): Share & { token: string } {
    const { scene, request = null, expiresIn } = wish;
    const [id, token, createdAt] = [newId(), newSecret('share'), now()];
    const expiresAt = expiresIn ? new Date(Date.now() + expiresIn * 1000).toISOString() : null;
    const values = [id, hashOf(token), scene, JSON.stringify(request), maker?.id ?? null];
    this.#db.writeDurably(() => {
      this.#db.run('DELETE FROM shares WHERE expires_at <= ?', createdAt);
      const sql = 'INSERT INTO shares VALUES (?, ?, ?, ?, ?, ?, ?)';
      this.#db.run(sql, ...values, createdAt, expiresAt);
    });
    return { id, scene, request, createdBy: maker?.name ?? null, createdAt, expiresAt, token };
  }

  revoke(id: string): void {
    this.#db.writeDurably(() => this.#db.run('DELETE FROM shares WHERE id = ?', id));
  }

  /** Uploading the scene again would give it the same id, and must not bring its shares back. */
  revokeAllOf(scene: string): void {
    if (!this.#db.get('SELECT 1 FROM shares WHERE scene = ?', scene)) return;
    this.#db.writeDurably(() => this.#db.run('DELETE FROM shares WHERE scene = ?', scene));
  }
}
