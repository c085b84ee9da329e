import { createHmac, scryptSync, timingSafeEqual } from 'node:crypto';
import { PellucidError } from '@pellucid/core/protocol';
import type { Key } from './key-store.ts';

/** The signature comes last, and covers all before it: the path, the query and the expiry. */
const SIGNED = /^(.*[?&]expires=(\d+))&signature=([\w-]{43})$/;
const SIGNED_BY = /[?&]signer=(\w+)&expires=\d+&signature=[\w-]+$/;

/** The fields of a query that belong to its signature. */
export const SIGNATURE_FIELDS = ['signer', 'expires', 'signature'];

/** The id of the key that a link claims to be from. One from `--token` names none. */
export const signingKeyIn = (url: string) => SIGNED_BY.exec(url)?.[1];

export function linkRefusal(cause: string): PellucidError {
  return new PellucidError('unauthorized', `${cause}; get a new one from POST /v1/links`);
}

/** Signs URLs, and checks them. It keeps no state, so links last as long as their token or key. */
export class LinkSigner {
  readonly #derive: () => Buffer;
  readonly #label: string;
  #secret: Buffer | undefined;

  /** Links are public, so the secret is slow to derive: guessing the token from one is slow too. */
  static ofToken(token: string): LinkSigner {
    return new LinkSigner(() => scryptSync(token, 'pellucid signed links', 32), '');
  }

  static ofKey({ id, hash }: Key): LinkSigner {
    return new LinkSigner(() => Buffer.from(hash, 'hex'), `signer=${id}&`);
  }

  private constructor(derive: () => Buffer, label: string) {
    this.#derive = derive;
    this.#label = label;
  }

  /** `path` may have a query, and must be spelt as a browser would send it. */
  sign(path: string, expires: Date): string {
    const seconds = Math.floor(expires.getTime() / 1000);
    const unsigned = `${path}${path.includes('?') ? '&' : '?'}${this.#label}expires=${seconds}`;
    return `${unsigned}&signature=${this.#signatureOf(unsigned)}`;
  }

  /** Throws unless `url` came from `sign`, unchanged, and has yet to expire. */
  verify(url: string): void {
    const [, unsigned, seconds, signature] = SIGNED.exec(url) ?? [];
    const genuine =
      signature !== undefined &&
      timingSafeEqual(Buffer.from(signature), Buffer.from(this.#signatureOf(unsigned)));
    if (!genuine) {
      throw linkRefusal('the link was changed after signing, or was signed under another --token');
    }
    const expires = new Date(Number(seconds) * 1000);
    if (expires.getTime() <= Date.now()) {
      throw linkRefusal(`the link expired at ${expires.toISOString()}`);
    }
  }

  #signatureOf(text: string): string {
    this.#secret ??= this.#derive();
    return createHmac('sha256', this.#secret).update(text).digest('base64url');
  }
}
