import { PellucidError } from '@pellucid/core/protocol';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Roster, SILENCE_MS } from './roster.ts';
import { MAX_DELIVERIES, MAX_SUSPICIONS, TaskBoard } from './task-board.ts';

const error = new PellucidError('internal', 'it broke').toProblem();

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function rig() {
  const roster = new Roster(() => {});
  const board = new TaskBoard(roster);
  const recorded = [];
  board.start({ record: async (_, outcome) => void recorded.push(outcome), wake() {} });
  board.add({ id: 'task', job: 'job', index: 0 });
  const worker = (name) => roster.see({ id: name, name, adapter: 'any' });
  const claims = (name) => board.claim('task', worker(name)) !== undefined;
  const handBack = (name, suspect) => board.handBack('task', worker(name), { error, suspect });
  return { roster, board, recorded, worker, claims, handBack };
}

test("a frame is a worker's for as long as that shows signs of life", () => {
  const { roster, board, worker, claims } = rig();
  expect([claims('a'), claims('b'), claims('a')]).toEqual([true, false, true]);
  for (let beats = 0; beats < 10; beats++) {
    vi.advanceTimersByTime(SILENCE_MS / 2);
    expect([board.renew('task', worker('a')), claims('b')]).toEqual([true, false]);
  }
  vi.advanceTimersByTime(SILENCE_MS + 1);
  expect(claims('b')).toBe(true);
  expect(roster.list()).toMatchObject([
    { name: 'a', state: 'lost', frame: null },
    { name: 'b', state: 'rendering', frame: { job: 'job', index: 0 } },
  ]);
});

test('a frame that workers keep losing fails, and names them', () => {
  const { recorded, claims } = rig();
  for (let i = 0; i < MAX_DELIVERIES; i++) {
    expect(claims(`w${i % 2}`)).toBe(true);
    vi.advanceTimersByTime(SILENCE_MS + 1);
  }
  expect(claims('last')).toBe(false);
  expect(recorded[0].error.detail).toMatch(/\(w0, w1\).*never finished it/);
});

test("a worker's own faults never fail a frame", async () => {
  const { roster, recorded, claims, handBack } = rig();
  for (let i = 0; i < 10 * MAX_DELIVERIES; i++) {
    expect(claims('a')).toBe(true);
    await handBack('a', false);
  }
  expect(recorded).toEqual([]);
  expect(roster.list()).toMatchObject([{ state: 'faulty', fault: 'it broke' }]);
});

test('a suspect frame goes to another worker if there is one, and fails in the end', async () => {
  const { recorded, worker, claims, handBack } = rig();
  worker('b');
  claims('a');
  await handBack('a', true);
  expect(claims('a')).toBe(false);
  for (let tries = 1; tries < MAX_SUSPICIONS; tries++) {
    expect([recorded, claims('b')]).toEqual([[], true]);
    await handBack('b', true);
  }
  expect(recorded).toMatchObject([
    { state: 'failed', error: { detail: 'it broke (on worker b)' } },
  ]);
});
