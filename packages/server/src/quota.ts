import { type LimitName, type Limits, tooMany } from './limits.ts';

/**
 * A number of places. Whoever finds them all taken is refused at once, and told to come back. A key
 * or share may take no more than it leaves free, so one alone gets half, and each of two a third.
 */
export class Quota {
  readonly #subject: string;
  readonly #name: LimitName;
  readonly #places: number;
  readonly #held = new Map<string | undefined, number>();
  #taken = 0;

  /** `subject` is what takes the places, in the plural. */
  constructor(subject: string, name: LimitName, limits: Limits) {
    this.#subject = subject;
    this.#name = name;
    this.#places = limits[name];
  }

  /** Takes a place or throws `too-many`. Call the result once, to give the place back. */
  take(owner?: string): () => void {
    const free = this.#places - this.#taken;
    const held = this.#held.get(owner) ?? 0;
    if (free <= 0) throw tooMany(this.#subject, this.#places, this.#name);
    if (owner !== undefined && held >= free) {
      throw tooMany(`this key's or share's ${this.#subject}`, held, this.#name);
    }
    this.#count(owner, 1);
    return () => this.#count(owner, -1);
  }

  /** Holds a place until `work` settles. */
  async hold<T>(work: () => Promise<T>, owner?: string): Promise<T> {
    const giveBack = this.take(owner);
    try {
      return await work();
    } finally {
      giveBack();
    }
  }

  #count(owner: string | undefined, change: number): void {
    this.#taken += change;
    this.#held.set(owner, (this.#held.get(owner) ?? 0) + change);
    if (this.#held.get(owner) === 0) this.#held.delete(owner);
  }
}

/** Each kind of work has a queue of its own, so that a flood of one does not shut out the others. */
export function createQueues(limits: Limits) {
  return {
    renders: new Quota('renders waiting or under way', 'maxQueue', limits),
    uploads: new Quota('uploads arriving or being parsed', 'maxQueue', limits),
    simulations: new Quota('simulations waiting or under way', 'maxQueue', limits),
  };
}

export type Queues = ReturnType<typeof createQueues>;
