import type { NewShare, Share, ShareRequest } from '@pellucid/core/protocol';
import { type Abortable, postJson, readJson, type Send } from './transport.ts';

/**
 * A server's shares.
 *
 * @example
 * const { url } = await client.shares.create({ scene: 'shells', request: { opacity: 0.3 } });
 */
export class SharesClient {
  readonly #send: Send;

  constructor(send: Send) {
    this.#send = send;
  }

  /** The `url` and the `token` are given only now. */
  async create(request: ShareRequest, { signal }: Abortable = {}): Promise<NewShare> {
    return readJson(this.#send('shares', { ...postJson(request), signal }), signal);
  }

  /** Newest first: all of them for an admin, and its own for another key. */
  async list({ signal }: Abortable = {}): Promise<Share[]> {
    return (await readJson<{ items: Share[] }>(this.#send('shares', { signal }), signal)).items;
  }

  async revoke(id: string, { signal }: Abortable = {}): Promise<void> {
    await this.#send(`shares/${encodeURIComponent(id)}`, { method: 'DELETE', signal });
  }
}
