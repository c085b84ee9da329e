/** Owners beyond this many are forgotten, from the one served longest ago, which is due anyway. */
const REMEMBERED = 1024;

/** The key or share that work is for. All work that is for neither counts as one's. */
export interface Owned {
  owner?: string;
}

/** Shares turns among owners, so that one with a long line does not hold up one with a short. */
export class Rota {
  /** The number of each owner's last turn, in that order. */
  readonly #lastTurns = new Map<Owned['owner'], number>();
  #turns = 0;

  /** Of those that wait, the ones whose owners have gone longest without a turn. */
  due<T extends Owned>(waiting: T[]): T[] {
    const lastTurn = ({ owner }: T) => this.#lastTurns.get(owner) ?? 0;
    const earliest = waiting.reduce((least, each) => Math.min(least, lastTurn(each)), Infinity);
    return waiting.filter((each) => lastTurn(each) === earliest);
  }

  serve({ owner }: Owned): void {
    this.#lastTurns.delete(owner);
    this.#lastTurns.set(owner, ++this.#turns);
    const [oldest] = this.#lastTurns.keys();
    if (this.#lastTurns.size > REMEMBERED) this.#lastTurns.delete(oldest);
  }
}
