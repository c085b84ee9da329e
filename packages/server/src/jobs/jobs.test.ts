import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jobRequestSchema, PellucidError } from '@pellucid/core';
import Sqlite from 'libsql';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { JobStorage } from '../store/job-storage.ts';
import type { FrameTask, QueueHost } from './frame-queue.ts';
import { Jobs } from './jobs.ts';

const FAILURE = { state: 'failed', error: new PellucidError('internal', 'x').toProblem() } as const;

let data: string;
let storage: JobStorage;
let jobs: Jobs;
let host: QueueHost;
const held = new Set<FrameTask>();

/** A queue that only holds its tasks, for the test to answer. */
const queue = {
  capacity: 1,
  stalled: null,
  isHeldUp: () => false,
  start(given) {
    host = given;
  },
  add: (task) => void held.add(task),
  remove: (task) => void held.delete(task),
  close: async () => held.clear(),
};

const create = (job) => jobs.create(jobRequestSchema.parse({ base: { scene: 'planes' }, ...job }));

async function answerNext() {
  await expect.poll(() => held.size, { interval: 1 }).toBe(1);
  const [task] = held;
  await jobs.record(task, FAILURE);
  return task;
}

beforeEach(async () => {
  data = await mkdtemp(join(tmpdir(), 'pellucid-dispatch-'));
  storage = await JobStorage.open(data);
  jobs = new Jobs({ storage, queue, scenes: { sourceOf: () => undefined }, log() {} });
  jobs.start();
});

afterEach(async () => {
  await jobs.close();
  await storage.close();
  await rm(data, { recursive: true, force: true });
});

test('jobs take turns, a view at a time', async () => {
  const job = { axes: { method: ['auto', 'bucket'], width: [1, 2] } };
  queue.capacity = 0;
  const [a, b] = [await create(job), await create(job)];
  queue.capacity = 1;
  host.wake();
  const names = { [a.id]: 'a', [b.id]: 'b' };
  const order = [];
  while (order.length < 8) {
    const task = await answerNext();
    order.push(names[task.job] + task.request.width);
  }
  expect(order).toEqual(['a1', 'a1', 'b1', 'b1', 'a2', 'a2', 'b2', 'b2']);
});

test('a job whose outcomes cannot be saved says so, and goes on when they can', async () => {
  const sqlite = new Sqlite(join(data, 'jobs.db'));
  sqlite.exec(
    "CREATE TRIGGER jam BEFORE INSERT ON frames BEGIN SELECT RAISE(ABORT, 'jammed'); END",
  );
  const { id } = await create({});
  await answerNext();
  expect(jobs.get(id)).toMatchObject({
    state: 'running',
    stalled: expect.stringMatching('jammed'),
  });

  sqlite.exec('DROP TRIGGER jam');
  sqlite.close();
  await answerNext();
  expect(jobs.get(id)).toMatchObject({ state: 'failed', frames: { failed: 1 }, stalled: null });
});
