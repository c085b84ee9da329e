export const STRATEGIES = ['one-pass', 'front-to-back'] as const;

export type Strategy = (typeof STRATEGIES)[number];

/** Culling has its price, and is not worth a trial unless this share of the work may go. */
const WORTH_TRYING = 0.5;

/** With this share to go, drawing everything would be a stall for the sake of a known answer. */
export const NO_CONTEST = 0.95;

/** The first frame of a strategy has its room to find, so a trial takes the best of this many. */
const TRIAL_FRAMES = 2;

/** Views change, so the slower strategy gets another trial after this many frames. */
const FRAMES_BETWEEN_TRIALS = 100;

/** Picks the strategy for frames of one kind, by timing both on the adapter in use. */
export class StrategyChooser {
  private times: Record<Strategy, number[]> = { 'one-pass': [], 'front-to-back': [] };
  private frames = 0;

  /** `cullable` is the share of the last frame's work that could not be seen. */
  choose(cullable: number): Strategy {
    if (cullable < WORTH_TRYING) return 'one-pass';
    if (cullable > NO_CONTEST) return 'front-to-back';
    const byPromise = STRATEGIES.toReversed();
    const untried = byPromise.find((strategy) => this.times[strategy].length < TRIAL_FRAMES);
    if (untried) return untried;
    const best = (strategy: Strategy) => Math.min(...this.times[strategy]);
    const [faster, slower] = byPromise.sort((a, b) => best(a) - best(b));
    if (++this.frames % FRAMES_BETWEEN_TRIALS === 0) this.times[slower] = [];
    return faster;
  }

  record(strategy: Strategy, ms: number): void {
    this.times[strategy] = [...this.times[strategy], ms].slice(-TRIAL_FRAMES);
  }
}
