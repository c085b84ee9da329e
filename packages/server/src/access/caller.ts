import { setTimeout as delay } from 'node:timers/promises';
import {
  operandScenes,
  PellucidError,
  type Share,
  type ValidRenderRequest,
} from '@pellucid/core/protocol';
import { flagOf, type Limits } from '../limits.ts';
import type { FrameRates } from './frame-rates.ts';
import type { Key } from './key-store.ts';
import type { Role } from './roles.ts';

/** A key, a share with the key that made it, or neither: `--token`, or a server that needs none. */
export interface Credentials {
  key?: Key;
  share?: Share;
}

/** Whoever sent a request, and how much they may ask for. */
export class Caller {
  readonly role: Role;
  /** Names its part of the queues. Without one, it may fill them. */
  readonly owner: string | undefined;
  /** The key that was sent, if one was. */
  readonly key: Key | undefined;
  readonly share: Share | undefined;
  readonly maxFrameSamples: number;
  readonly maxFrameRate: number;
  readonly #rates: FrameRates;

  constructor({ key, share }: Credentials, limits: Limits, rates: FrameRates) {
    this.role = share ? 'share' : (key?.role ?? 'admin');
    this.owner = share?.id ?? key?.id;
    this.key = share ? undefined : key;
    this.share = share;
    this.maxFrameSamples = Math.min(
      limits.maxFrameSamples,
      key ? (key.maxFrameSamples ?? limits.keyFrameSamples) : Infinity,
      share ? limits.shareFrameSamples : Infinity,
    );
    this.maxFrameRate = Math.min(
      key ? (key.maxFrameRate ?? limits.keyFrameRate) : Infinity,
      share ? limits.shareFrameRate : Infinity,
    );
    this.#rates = rates;
  }

  /** What a line of the log says of it. */
  get logFields(): { key?: string; share?: string } {
    return { key: this.key?.name, share: this.share?.id };
  }

  /** It comes before the scene is looked up, so that a share cannot learn which ones exist. */
  checkScene(id: string): void {
    if (!this.share || id === this.share.scene) return;
    throw new PellucidError('forbidden', `this share is of scene "${this.share.scene}" alone`);
  }

  /** Throws unless it may see all that the request draws, at that size. */
  checkFrame(request: ValidRenderRequest): void {
    for (const id of [request.scene, ...operandScenes(request)]) this.checkScene(id);
    const { width, height, samples } = request;
    if (!this.owner || width * height * samples <= this.maxFrameSamples) return;
    throw new PellucidError(
      'too-large',
      `the frame has ${width} x ${height} x ${samples} samples, over ${this.#whose} ceiling of ${this.maxFrameSamples}; lower width, height or samples, or ${this.#remedy('Samples')}`,
    );
  }

  /** Counts a frame against its rate, or throws `too-many`. */
  takeFrame(): void {
    if (this.#waitMs() === 0) return;
    throw new PellucidError(
      'too-many',
      `frames are at ${this.#whose} ceiling of ${this.maxFrameRate} a second; try again shortly, or ${this.#remedy('Rate')}`,
    );
  }

  /** The same, but waits until the rate allows it. */
  async awaitFrame(signal?: AbortSignal): Promise<void> {
    for (let ms = this.#waitMs(); ms > 0; ms = this.#waitMs()) await delay(ms, null, { signal });
  }

  #waitMs(): number {
    return this.owner ? this.#rates.take(this.owner, this.maxFrameRate) : 0;
  }

  get #whose(): string {
    return this.share ? "this share's" : "this key's";
  }

  #remedy(ceiling: 'Samples' | 'Rate'): string {
    return this.share
      ? `start the server with a larger ${flagOf(`shareFrame${ceiling}`)}`
      : `use a key with a larger --max-frame-${ceiling.toLowerCase()}`;
  }
}
