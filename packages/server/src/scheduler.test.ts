import { expect, test } from 'vitest';
import { Scheduler } from './scheduler.ts';

function gate() {
  let open: (value?: unknown) => void;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

test('runs tasks one at a time in order of arrival, also after one fails', async () => {
  const scheduler = new Scheduler();
  const events = [];
  const task = (name) => async () => {
    events.push(`${name} starts`);
    await new Promise(setImmediate);
    events.push(`${name} ends`);
    if (name === 'b') throw new Error('failed');
  };
  const results = await Promise.allSettled([...'abc'].map((name) => scheduler.run(task(name))));
  expect(events).toEqual([...'abc'].flatMap((name) => [`${name} starts`, `${name} ends`]));
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
});

test('a task that ends its turn early lets exactly one other start', async () => {
  const scheduler = new Scheduler();
  const [encoding, drawing] = [gate(), gate()];
  const started = [];
  const first = scheduler.run((endTurn) => {
    endTurn();
    return encoding.opened;
  });
  const others = [2, 3].map((n) => scheduler.run(() => started.push(n) && drawing.opened));
  expect(started).toEqual([2]);
  encoding.open();
  await first;
  await new Promise(setImmediate);
  expect(started).toEqual([2]);
  drawing.open();
  await Promise.all(others);
  expect(started).toEqual([2, 3]);
});

test('aborting cancels waiting tasks, but not the one that has started', async () => {
  const scheduler = new Scheduler();
  const leaving = new AbortController();
  const busy = gate();
  const ran = [];
  const running = scheduler.run(() => busy.opened, leaving.signal);
  const waiting = scheduler.run(async () => ran.push('waiting'), leaving.signal);
  const staying = scheduler.run(async () => ran.push('staying'));
  leaving.abort(new Error('left'));
  await expect(waiting).rejects.toThrow('left');
  await expect(scheduler.run(async () => ran.push('late'), leaving.signal)).rejects.toThrow('left');
  busy.open('finished');
  expect(await running).toBe('finished');
  await staying;
  expect(ran).toEqual(['staying']);
});

test('runs as many tasks at once as it has places', async () => {
  const scheduler = new Scheduler(2);
  const finishers = [];
  const task = () => new Promise((finish) => finishers.push(finish));
  const [first] = [1, 2, 3].map(() => scheduler.run(task));
  expect(finishers).toHaveLength(2);
  finishers[0]();
  await first;
  await expect.poll(() => finishers.length).toBe(3);
});

test('owners take turns, however many tasks each has waiting', async () => {
  const scheduler = new Scheduler();
  const order = [];
  const run = (owner) => scheduler.run(async () => order.push(owner), undefined, owner);
  await Promise.all([...'aaaabbc'].map(run));
  expect(order.join('')).toBe('abcabaa');
});

test('an owner leaves half of the places to others', () => {
  const scheduler = new Scheduler(4);
  const started = [];
  const run = (owner) =>
    scheduler.run(() => new Promise(() => started.push(owner)), undefined, owner);
  for (const owner of 'aaaab') run(owner);
  expect(started.join('')).toBe('aab');
});
