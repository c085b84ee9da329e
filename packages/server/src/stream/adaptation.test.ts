import { expect, test } from 'vitest';
import { Adaptation, FRAME_BUDGET_MS, LINK_BUDGET_MS } from './adaptation.ts';

const QUICK = { drawMs: () => 5, linkMs: () => 1, waitMs: () => 0, replaceable: false, pingMs: 0 };

/** The plans for `frames` previews, on a machine and a link with the given costs. */
function drag(costs, frames = 200, adaptation = new Adaptation()) {
  const { drawMs, linkMs, waitMs, replaceable, pingMs } = { ...QUICK, ...costs };
  adaptation.pinged(pingMs);
  return Array.from({ length: frames }, (_, frame) => {
    const plan = adaptation.plan('hairball');
    adaptation.drawn(plan, { drawMs: drawMs(plan, frame), waitMs: waitMs(frame), replaceable });
    const sentAt = 1e6 + frame * 1e4;
    adaptation.acknowledged(plan, sentAt, sentAt + pingMs + linkMs(plan));
    return plan;
  });
}

const BEST = { scale: 1, quality: 85, detail: 1, substitute: false };
const heavyScene = ({ scale, detail }) => 150 * detail + 200 * scale ** 2;
const thinLink = ({ scale, quality }) => 10 * quality * scale ** 2;
const overBudget = (plans, cost, budgetMs = FRAME_BUDGET_MS) =>
  plans.filter((plan) => cost(plan) > budgetMs).length;

test('with time to spare, previews grow to full size', () => {
  expect(drag({}).at(-1)).toMatchObject(BEST);
});

test('slow drawing costs size and triangles within a few frames, and no quality', () => {
  const plans = drag({ drawMs: heavyScene });
  expect(overBudget(plans.slice(10), heavyScene)).toBe(0);
  expect(plans.at(-1)).toMatchObject({ scale: 0.4, detail: 1 / 6, quality: 85 });
});

test('a thin link costs size and quality, and no triangles', () => {
  const plans = drag({ linkMs: thinLink });
  expect(overBudget(plans.slice(8), thinLink, LINK_BUDGET_MS)).toBe(0);
  expect(plans.at(-1)).toMatchObject({ scale: 0.4, quality: 45, detail: 1 });
});

test('a distant link that is wide costs nothing', () => {
  expect(drag({ pingMs: 300 }).at(-1)).toMatchObject(BEST);
});

test('a preview is not blamed for its wait behind a final frame', () => {
  const adaptation = new Adaptation();
  const plan = adaptation.plan('hairball');
  adaptation.acknowledged(undefined, 0, 3000);
  adaptation.acknowledged(plan, 100, 3050);
  expect(adaptation.plan('hairball')).toEqual(plan);
});

test('previews recover when the load goes', () => {
  const adaptation = new Adaptation();
  expect(drag({ drawMs: () => 900 }, 20, adaptation).at(-1).scale).toBe(0.15);
  expect(drag({}, 100, adaptation).at(-1)).toMatchObject(BEST);
});

test('a climb that keeps failing is tried ever more seldom', () => {
  const cliff = ({ detail }) => (detail === 1 ? 120 : 20);
  expect(overBudget(drag({ drawMs: cliff }, 600).slice(300), cliff)).toBeLessThanOrEqual(8);
});

test("a crowd makes previews cheaper, and a job's odd long frame does not", () => {
  const drawMs = ({ scale }) => 48 * scale;
  expect(drag({ drawMs, waitMs: () => 300 }).at(-1).scale).toBeLessThan(0.5);
  const plans = drag({ drawMs, waitMs: (frame) => (frame % 10 === 0 ? 2000 : 0) });
  expect(plans.every(({ scale }) => scale >= 0.5)).toBe(true);
});

test('a costly method gives way before the picture does, until the subject changes', () => {
  const adaptation = new Adaptation();
  const drawMs = ({ substitute }) => (substitute ? 50 : 2000);
  const plans = drag({ drawMs, replaceable: true }, 20, adaptation);
  expect(plans[1]).toMatchObject({ substitute: true, scale: 0.5, detail: 1 });
  expect(plans.at(-1).substitute).toBe(true);
  expect(adaptation.plan('planes').substitute).toBe(false);
});

/** Just in budget at half size. A third of the triangles saves only a quarter of that. */
const tangle = ({ scale, detail }) => 20 * detail + 128 * scale ** 2;

test('two slow frames cost nothing, and a slow spell costs triangles only while it lasts', () => {
  const slowed = (from, to) => (plan, frame) =>
    tangle(plan) * (frame >= from && frame < to ? 1.5 : 1);
  const HALF = { scale: 0.5, detail: 1 };
  for (const plan of drag({ drawMs: slowed(10, 12) }, 40)) expect(plan).toMatchObject(HALF);
  const plans = drag({ drawMs: slowed(10, 18) }, 40);
  expect(plans.every(({ scale }) => scale === 0.5)).toBe(true);
  expect(plans[16].detail).toBe(1 / 3);
  for (const plan of plans.slice(25)) expect(plan).toMatchObject(HALF);
});

test("a subject's first frame is not held against it, as the driver compiles then", () => {
  const drawMs = (plan, frame) => (frame === 0 ? 900 : tangle(plan));
  expect(drag({ drawMs }, 3).at(-1)).toMatchObject({ scale: 0.5, detail: 1 });
  const adaptation = new Adaptation();
  adaptation.rested('hairball', 900);
  expect(drag({ drawMs }, 2, adaptation).at(-1).detail).toBeLessThan(1);
});

test('only a slow picture has its simplified copy made ahead', () => {
  expect(new Adaptation().rested('hairball', 100)).toBeUndefined();
  expect(new Adaptation().rested('hairball', 900)).toBe(1 / 3);
});
