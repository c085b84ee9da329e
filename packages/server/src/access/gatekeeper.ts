import { timingSafeEqual } from 'node:crypto';
import { PellucidError } from '@pellucid/core/protocol';
import { toPellucidError } from '../errors.ts';
import type { Limits } from '../limits.ts';
import type { AccessStore } from './access-store.ts';
import { Caller, type Credentials } from './caller.ts';
import { FrameRates } from './frame-rates.ts';
import { hashOf, isShareSecret } from './secrets.ts';
import { LinkSigner, linkRefusal, signingKeyIn } from './signed-links.ts';

/** How often those with a connection open are looked up again. Another process may revoke a key. */
const REVIEW_MS = 200;

interface Watch {
  caller: Caller;
  onRevoked(refusal: PellucidError): void;
}

const refuse = (detail: string) => new PellucidError('unauthorized', detail);
const noToken = () => refuse('send the header "Authorization: Bearer TOKEN"');
const noShare = () => refuse('this share has been revoked or has expired; ask for a new link');

/** Hashes are compared, so that the time taken tells nothing, not even the length. */
const isSame = (a: string, b: string) =>
  timingSafeEqual(Buffer.from(hashOf(a)), Buffer.from(hashOf(b)));

/** Tells who a token or a signed link stands for, and when that no longer holds. */
export class Gatekeeper {
  readonly store: AccessStore;
  readonly #token: string | undefined;
  readonly #tokenSigner: LinkSigner | undefined;
  readonly #limits: Limits;
  readonly #rates = new FrameRates();
  readonly #watches = new Set<Watch>();
  readonly #timer = setInterval(() => this.review(), REVIEW_MS).unref();
  /** Whoever comes to a server that asks for no token. */
  readonly #anybody: Caller;

  constructor(store: AccessStore, token: string | undefined, limits: Limits) {
    this.store = store;
    this.#token = token;
    this.#tokenSigner = token === undefined ? undefined : LinkSigner.ofToken(token);
    this.#limits = limits;
    this.#anybody = this.#callerOf({});
  }

  /** Whether requests need a token. Once they do, they always will. */
  get guarded(): boolean {
    return this.#token !== undefined || this.store.keys.used;
  }

  /** Throws `unauthorized` unless the token, or the lack of one, is good. */
  identify(token: string | undefined): Caller {
    if (token !== undefined) {
      if (this.#token !== undefined && isSame(token, this.#token)) return this.#callerOf({});
      if (isShareSecret(token)) return this.#visitor(token);
    }
    if (!this.guarded) return this.#anybody;
    if (token === undefined) throw noToken();
    const key = this.store.keys.find(token);
    if (key) return this.#callerOf({ key });
    throw refuse("the token is not this server's --token or one of its keys, or has been revoked");
  }

  /** The one who signed a link. Throws `unauthorized` unless it is still good. */
  identifyLink(url: string): Caller {
    const id = signingKeyIn(url);
    const key = id === undefined ? undefined : this.store.keys.get(id);
    if (id !== undefined && !key) throw linkRefusal('the key that signed the link is revoked');
    const caller = this.#callerOf({ key });
    const signer = this.signerOf(caller);
    if (!signer) throw linkRefusal('the link was changed, or was signed under a --token');
    signer.verify(url);
    return caller;
  }

  signerOf({ key }: Caller): LinkSigner | undefined {
    return key ? LinkSigner.ofKey(key) : this.#tokenSigner;
  }

  /** Calls `onRevoked` if the caller loses its access before the result is called. */
  watch(caller: Caller, onRevoked: Watch['onRevoked']): () => void {
    const watch = { caller, onRevoked };
    if (caller.owner || caller === this.#anybody) this.#watches.add(watch);
    return () => void this.#watches.delete(watch);
  }

  /** Why a caller that was let in is no longer, if it is not. */
  refusalOf(caller: Caller): PellucidError | undefined {
    const { key, share } = caller;
    if (share) return this.store.shares.get(share.id) ? undefined : noShare();
    if (key) return this.store.keys.get(key.id) ? undefined : refuse('this key has been revoked');
    return caller === this.#anybody && this.guarded ? noToken() : undefined;
  }

  /** Ends what is open for those who have lost their access. */
  review(): void {
    const refusals = new Map<string | undefined, PellucidError | undefined>();
    for (const watch of this.#watches) {
      const { caller } = watch;
      if (!refusals.has(caller.owner)) refusals.set(caller.owner, this.#refusalOrFault(caller));
      const refusal = refusals.get(caller.owner);
      if (refusal && this.#watches.delete(watch)) watch.onRevoked(refusal);
    }
  }

  close(): Promise<void> {
    clearInterval(this.#timer);
    return this.store.close();
  }

  /** Access that cannot be checked is not assumed. */
  #refusalOrFault(caller: Caller): PellucidError | undefined {
    try {
      return this.refusalOf(caller);
    } catch (error) {
      return toPellucidError(error);
    }
  }

  #visitor(token: string): Caller {
    const found = this.store.shares.find(token);
    if (!found) throw noShare();
    const key = found.maker === null ? undefined : this.store.keys.get(found.maker);
    return this.#callerOf({ key, share: found.share });
  }

  #callerOf(credentials: Credentials): Caller {
    return new Caller(credentials, this.#limits, this.#rates);
  }
}
