import { Ladder } from './ladder.ts';

/** What drawing a preview may take. With encoding and messages, that is 15 frames a second. */
export const FRAME_BUDGET_MS = 60;
/** What carrying one may take, which overlaps drawing the next. */
export const LINK_BUDGET_MS = 75;
/** A costly method gives way when its frames take this long. */
const SUBSTITUTE_ABOVE_MS = 225;
/** The wait for a turn is the least of this many, so that a job's one long frame changes nothing. */
const WAITS_KEPT = 3;

/** `scale` is of each side, and `detail` is the share of the triangles. */
const DRAWING_RUNGS = [
  { scale: 1, detail: 1 },
  { scale: 0.7, detail: 1 },
  { scale: 0.5, detail: 1 },
  { scale: 0.5, detail: 1 / 3 },
  { scale: 0.4, detail: 1 / 3 },
  { scale: 0.4, detail: 1 / 6 },
  { scale: 0.3, detail: 1 / 6 },
  { scale: 0.3, detail: 1 / 16 },
  { scale: 0.22, detail: 1 / 16 },
  { scale: 0.22, detail: 1 / 64 },
  { scale: 0.15, detail: 1 / 256 },
] as const;

const LINK_RUNGS = [
  { scale: 1, quality: 85 },
  { scale: 0.7, quality: 80 },
  { scale: 0.5, quality: 75 },
  { scale: 0.5, quality: 50 },
  { scale: 0.4, quality: 45 },
  { scale: 0.3, quality: 40 },
  { scale: 0.22, quality: 35 },
  { scale: 0.15, quality: 30 },
] as const;

/** Half size with every triangle. */
const FIRST_RUNG = 2;

type DrawingRung = (typeof DRAWING_RUNGS)[number];
type LinkRung = (typeof LINK_RUNGS)[number];

/** How to make one preview. */
export interface PreviewPlan {
  scale: number;
  quality: number;
  detail: number;
  /** Whether `auto` without `compare` stands in for what was asked. */
  substitute: boolean;
  /** Where the plan came from, for when its costs are known. */
  rungs: { drawing: DrawingRung; link: LinkRung };
}

export interface DrawingCost {
  drawMs: number;
  /** Spent waiting for others' frames. */
  waitMs: number;
  /** Whether `auto` without `compare` would be much quicker, and show the same thing. */
  replaceable: boolean;
}

/**
 * Chooses one connection's previews from what earlier ones cost. Drawing and the link are judged
 * apart, so that a slow link costs no triangles and a slow GPU no JPEG quality. It reads no clock.
 */
export class Adaptation {
  readonly #link = new Ladder<LinkRung>(LINK_RUNGS, FIRST_RUNG);
  #drawing = new Ladder<DrawingRung>(DRAWING_RUNGS, FIRST_RUNG);
  #subject: string | undefined;
  #substitute = false;
  /** Whether the subject has been drawn. Its first frame pays for the driver's compiling. */
  #warm = false;
  #waits: number[] = [];
  #roundTripMs: number | undefined;
  #lastAckAt = -Infinity;

  /** `subject` names what is drawn and how. What was learnt of drawing another is forgotten. */
  plan(subject: string): PreviewPlan {
    this.#turnTo(subject);
    const drawing = this.#drawing.rung;
    const link = this.#link.rung;
    return {
      scale: Math.min(drawing.scale, link.scale),
      quality: link.quality,
      detail: drawing.detail,
      substitute: this.#substitute,
      rungs: { drawing, link },
    };
  }

  drawn(plan: PreviewPlan, { drawMs, waitMs, replaceable }: DrawingCost): void {
    if (plan.substitute !== this.#substitute) return;
    if (replaceable && !this.#substitute && drawMs > SUBSTITUTE_ABOVE_MS) {
      this.#substitute = true;
      this.#warm = false;
      return;
    }
    if (!this.#warm) {
      this.#warm = true;
      return;
    }
    this.#waits = [...this.#waits, waitMs].slice(-WAITS_KEPT);
    const crowdMs = this.#waits.length < WAITS_KEPT ? 0 : Math.min(...this.#waits);
    // A crowd may at most triple the cost: many viewers slow down before they lose the picture.
    const costMs = drawMs + Math.min(crowdMs, 2 * drawMs);
    this.#drawing.record(plan.rungs.drawing, costMs / FRAME_BUDGET_MS);
  }

  /**
   * Takes a final frame's time. If previews of it are likely to need a simplified copy, returns the
   * share of the triangles in the first such copy.
   */
  rested(subject: string, drawMs: number): number | undefined {
    this.#turnTo(subject);
    this.#warm = true;
    // Half of each side is a quarter of the pixels, and no fewer triangles.
    return drawMs > 4 * FRAME_BUDGET_MS ? DRAWING_RUNGS[FIRST_RUNG + 1].detail : undefined;
  }

  /** Takes a ping's time. Distance is not held against a link: smaller frames would not help. */
  pinged(roundTripMs: number): void {
    this.#roundTripMs = Math.min(this.#roundTripMs ?? Infinity, roundTripMs);
  }

  /** Takes every acknowledgement, in order. A final frame has no plan. */
  acknowledged(plan: PreviewPlan | undefined, sentAt: number, ackedAt: number): void {
    // Time behind the frame before is that frame's cost, and not this one's.
    const startedAt = Math.max(sentAt + (this.#roundTripMs ?? 0), this.#lastAckAt);
    this.#lastAckAt = ackedAt;
    if (plan) this.#link.record(plan.rungs.link, (ackedAt - startedAt) / LINK_BUDGET_MS);
  }

  #turnTo(subject: string): void {
    if (subject === this.#subject) return;
    this.#subject = subject;
    this.#substitute = false;
    this.#warm = false;
    this.#drawing = new Ladder<DrawingRung>(DRAWING_RUNGS, FIRST_RUNG);
  }
}
