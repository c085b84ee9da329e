const SECOND_MS = 1000;

/** Rations frames: each caller may take a second's worth at once, and then its rate. */
export class FrameRates {
  /** When each caller will have paid for all the frames that it has taken. */
  readonly #paidAt = new Map<string, number>();

  /** Takes a frame and returns 0, or returns the milliseconds until there will be one. */
  take(caller: string, perSecond: number): number {
    const now = performance.now();
    for (const [other, at] of this.#paidAt) if (at <= now) this.#paidAt.delete(other);
    const owedMs = (this.#paidAt.get(caller) ?? now) - now + SECOND_MS / perSecond;
    if (owedMs > SECOND_MS) return owedMs - SECOND_MS;
    this.#paidAt.set(caller, now + owedMs);
    return 0;
  }
}
