import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GpuTurns } from './gpu-turns.ts';

const PASS_MS = 20;

beforeEach(() => vi.useFakeTimers({ loopLimit: 100_000 }));
afterEach(() => vi.useRealTimers());

/** Frames made of passes, on a pretend clock. Like the renderer, it insists that they nest. */
function rig() {
  const turns = new GpuTurns();
  const stack = [];
  const start = performance.now();
  const totals = { wastedMs: 0, deepest: 0 };

  function draw(ms) {
    const frame = { ranMs: 0, stopping: false };
    let onPaused: ((paused: boolean) => void) | undefined;
    let reason: unknown;
    frame.pause = () => new Promise((resolve) => (onPaused = resolve));
    frame.stop = (given) => {
      [frame.stopping, reason] = [true, given];
    };
    const passes = async () => {
      while (frame.ranMs < ms) {
        if (onPaused && !frame.stopping) {
          await new Promise((resume) => {
            frame.resume = resume;
            onPaused(true);
            onPaused = undefined;
          });
        }
        expect(stack.at(-1)).toBe(frame);
        if (frame.stopping) {
          totals.wastedMs += frame.ranMs;
          throw reason;
        }
        await new Promise((resolve) => setTimeout(resolve, PASS_MS));
        frame.ranMs += PASS_MS;
      }
      return performance.now() - start;
    };
    totals.deepest = Math.max(totals.deepest, stack.push(frame));
    frame.result = passes().finally(() => {
      stack.pop();
      onPaused?.(false);
    });
    frame.drawn = frame.result.catch(() => {});
    return frame;
  }

  /** Resolves with the time at which the frame ended. */
  const ask = (ms, claim = {}) =>
    turns.run({ kind: `${ms}`, size: ms, priority: 'interactive', ...claim }, () => draw(ms));
  const askAt = async (at, ms, claim = {}) => {
    await new Promise((resolve) => setTimeout(resolve, at));
    return ask(ms, claim);
  };
  return { ask, askAt, totals };
}

async function settled(frames) {
  const all = Promise.all(frames);
  await vi.runAllTimersAsync();
  return all;
}

test('quick frames go in order of arrival, interactive ones first', async () => {
  const { ask } = rig();
  const frames = [ask(100), ask(20, { priority: 'batch' }), ask(200), ask(40)];
  expect(await settled(frames)).toEqual([100, 360, 300, 340]);
});

test('a long frame lets a quick one through, and loses no work', async () => {
  const { ask, askAt, totals } = rig();
  const [long, quick] = await settled([ask(10_000), askAt(1000, 40)]);
  expect(quick).toBeLessThanOrEqual(1000 + PASS_MS + 40);
  expect(long).toBeLessThan(10_100);
  expect(totals.wastedMs).toBe(0);
});

test('long frames that are alike do not interrupt each other', async () => {
  const { ask, totals } = rig();
  expect(await settled([ask(5000), ask(5000), ask(5000)])).toEqual([5000, 10_000, 15_000]);
  expect(totals.deepest).toBe(1);
});

test('beside a viewer that never rests, a long frame still gets a fifth', async () => {
  const { ask } = rig();
  let over = false;
  let frames = 0;
  const long = ask(2000).finally(() => (over = true));
  const viewer = async () => {
    for (; !over; frames++) await ask(40);
  };
  const [ended] = await settled([long, viewer()]);
  expect(ended).toBeLessThan(5.5 * 2000);
  expect(frames * 40).toBeGreaterThan(0.7 * ended);
});

test('quick frames get through however many long ones come, and of whatever size', async () => {
  const { askAt, totals } = rig();
  const long = [0, 1, 2, 3, 4, 5].map((i) => askAt(300 * i, 30_000, { kind: `${i}`, size: 1000 }));
  const times = Array.from({ length: 100 }, (_, i) => 1777 * i);
  const quick = times.map((at) => askAt(at, 40));
  const ends = await settled([...quick, ...long]);
  for (const [i, at] of times.entries()) expect(ends[i] - at).toBeLessThan(1000);
  expect(totals.deepest).toBe(3);
  expect(totals.wastedMs).toBeLessThan((6 * 30_000) / 3);
});

test('a middling frame waits for neither an earlier nor a later huge one to end', async () => {
  for (const [hugeAt, middlingAt] of [
    [0, 300],
    [300, 0],
  ]) {
    const { askAt } = rig();
    const [middling] = await settled([askAt(middlingAt, 4000), askAt(hugeAt, 100_000)]);
    expect(middling).toBeLessThan(25_000);
  }
});

test('a small frame that is a little slow does not make way for a huge one', async () => {
  const { ask, askAt } = rig();
  const [small] = await settled([ask(400), askAt(100, 100_000)]);
  expect(small).toBe(400);
});

test('owners take turns, however many frames each has waiting', async () => {
  const { ask } = rig();
  const frames = [...'aaab'].map((owner) => ask(100, { owner }));
  expect(await settled(frames)).toEqual([100, 300, 400, 200]);
});

test('a frame that is given up while it waits is never begun', async () => {
  const { ask, totals } = rig();
  const leaving = new AbortController();
  const frames = [ask(1000), ask(20, { signal: leaving.signal }).catch(({ message }) => message)];
  leaving.abort(new Error('left'));
  expect(await settled(frames)).toEqual([1000, 'left']);
  expect(totals.deepest).toBe(1);
});
