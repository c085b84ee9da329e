/** How much cheaper each rung is taken to be than the one before, until both have been measured. */
const RUNG_RATIO = 2;
const LONGEST_FALL = 3;
/** A fall takes this many frames in a row, each that many times the budget. Less may be a hiccup. */
const PROOFS = [
  { frames: 1, load: 3 },
  { frames: 2, load: 1.5 },
  { frames: 4, load: 1 },
];
/** A climb must be expected to leave a frame under this share of the budget. */
const ROOMY = 0.95;
/** Frames with room to spare before a climb. It doubles whenever a climb has to be undone. */
const FIRST_PATIENCE = 6;
const MOST_PATIENCE = 96;

/** Finds the best of some settings whose cost is in budget. It falls fast and climbs warily. */
export class Ladder<Rung> {
  readonly #rungs: readonly Rung[];
  #at: number;
  /** The latest loads on this rung. */
  #loads: number[] = [];
  /** The least load on each rung at its last visit, which is its cost with nothing in the way. */
  readonly #least: number[] = [];
  #quick = 0;
  #patience = FIRST_PATIENCE;
  /** Frames since the last move, if that was a climb. */
  #sinceClimb = Infinity;

  /** `rungs` go from the best to the cheapest. */
  constructor(rungs: readonly Rung[], start: number) {
    this.#rungs = rungs;
    this.#at = start;
  }

  get rung(): Rung {
    return this.#rungs[this.#at];
  }

  /** Takes a frame's cost as a multiple of the budget. One from another rung is old news. */
  record(rung: Rung, load: number): void {
    if (rung !== this.rung) return;
    this.#least[this.#at] = this.#loads.length > 0 ? Math.min(this.#least[this.#at], load) : load;
    this.#loads = [...this.#loads, load].slice(-FIRST_PATIENCE);
    this.#quick = load * this.#climbRatio() < ROOMY ? this.#quick + 1 : 0;
    if (++this.#sinceClimb === FIRST_PATIENCE && load <= 1) this.#patience = FIRST_PATIENCE;
    if (this.#isTooSlow()) this.#fall(load);
    else if (this.#quick >= this.#patience && this.#at > 0) this.#move(-1);
  }

  #isTooSlow(): boolean {
    return PROOFS.some(
      ({ frames, load }) =>
        this.#loads.length >= frames && Math.min(...this.#loads.slice(-frames)) > load,
    );
  }

  /** How much more a frame is expected to cost on the rung above. */
  #climbRatio(): number {
    const measured = this.#least[this.#at - 1] / this.#least[this.#at];
    return measured > 0 ? Math.min(Math.max(measured, 1), RUNG_RATIO) : RUNG_RATIO;
  }

  #fall(load: number): void {
    if (this.#sinceClimb < FIRST_PATIENCE) {
      this.#patience = Math.min(2 * this.#patience, MOST_PATIENCE);
    }
    const steps = Math.round(Math.log(load) / Math.log(RUNG_RATIO));
    this.#move(Math.min(Math.max(steps, 1), LONGEST_FALL));
  }

  #move(steps: number): void {
    this.#at = Math.min(this.#at + steps, this.#rungs.length - 1);
    this.#loads = [];
    this.#quick = 0;
    this.#sinceClimb = steps < 0 ? 0 : Infinity;
  }
}
