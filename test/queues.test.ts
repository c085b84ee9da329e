import { randomUUID } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PellucidError, parseRenderRequest } from '@pellucid/core';
import { RenderService } from '@pellucid/server';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeRedis, KEY_PREFIX } from '../packages/server/src/jobs/redis/connection.ts';
import { consumeTasks } from '../packages/server/src/jobs/redis/consume-tasks.ts';
import { RedisFeed } from '../packages/server/src/jobs/redis/redis-feed.ts';
import { Workforce } from '../packages/server/src/jobs/workforce.ts';
import { decodeOutcome, encodeOutcome } from '../packages/server/src/worker/protocol.ts';
import { TaskRunner } from '../packages/server/src/worker/render-task.ts';
import { decode } from './testing/http.ts';
import { squareStl } from './testing/models.ts';
import { freePort, startForwarder, startRedis } from './testing/redis.ts';

const log = () => {};

let folder: string;
let redis: Awaited<ReturnType<typeof startRedis>>;
let renderer: RenderService;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'pellucid-queues-'));
  await writeFile(join(folder, 'square.stl'), squareStl());
  redis = await startRedis();
  renderer = await RenderService.start();
});
afterAll(async () => {
  await Promise.all([renderer?.close(), redis?.stop()]);
  await rm(folder, { recursive: true, force: true });
});

function sourceOf(id) {
  if (id !== 'square' && id !== 'vanished')
    throw new PellucidError('not-found', `there is no scene "${id}"`);
  const files = [{ path: 'square.stl', location: join(folder, `${id}.stl`) }];
  return { kind: 'files', id, files };
}

/** Frame `index` is `8 + index` pixels wide. */
function taskOf(index, scene = 'square') {
  const request = parseRenderRequest({ scene, width: 8 + index, height: 8 });
  return { id: randomUUID(), job: 'job', index, request };
}

/** Stands in for the dispatcher: keeps every outcome, and removes its task. */
function hosted(queue) {
  const tasks = new Map();
  const recorded = [];
  const record = async ({ index }, outcome) => {
    recorded.push({ index, ...outcome });
    queue.remove(tasks.get(index));
  };
  queue.start({ record, wake() {} });
  onTestFinished(() => queue.close());
  const add = (task) => {
    tasks.set(task.index, task);
    queue.add(task);
    return task;
  };
  const untilRecorded = (indices) =>
    expect.poll(() => recorded.map(({ index }) => index)).toEqual(indices);
  return { queue, recorded, add, untilRecorded };
}

async function consume({ feed: { namespace } }, handle, options = {}) {
  const consumer = await consumeTasks({ url: redis.url, namespace, handle, log, ...options });
  onTestFinished(() => consumer.close());
  return consumer;
}

/** A worker's handler, which calls the queue where a real worker would call its routes. */
function workerFor(queue) {
  const { board, roster } = queue;
  const identity = { id: randomUUID(), name: 'ada', adapter: 'any' };
  const member = () => roster.see(identity);
  member();
  const server = {
    async claim(id) {
      const task = board.claim(id, member())?.task;
      return task && { ...task, scenes: [{ id: task.request.scene }] };
    },
    settle: (id, outcome) => board.settle(id, member(), decodeOutcome(encodeOutcome(outcome))),
    handBack: (id, verdict) => board.handBack(id, member(), verdict),
  };
  const files = { sourcesOf: async (scenes) => scenes.map(({ id }) => sourceOf(id)) };
  const stopping = new AbortController().signal;
  const tasks = new TaskRunner({ server, files, renderer, stopping, log, progress: log });
  return (id) => tasks.run(id);
}

const localWorker = () => ({
  name: 'server',
  renderer,
  scenes: { sourceOf: ({ scene }) => sourceOf(scene) },
  obstacle: () => undefined,
  adapter: 'any',
});

async function openRedis({ url = redis.url, local = [] } = {}) {
  return hosted(new Workforce({ feed: await RedisFeed.open(url, randomUUID(), log), local, log }));
}

const queues = {
  embedded: async () => hosted(new Workforce({ local: [localWorker()], log })),
  async redis() {
    const rig = await openRedis();
    await consume(rig.queue, workerFor(rig.queue));
    return rig;
  },
  'redis, without workers': () => openRedis({ local: [localWorker()] }),
};

describe.each(Object.entries(queues))('the %s queue', (_, open) => {
  test('delivers frames in order, each with its images, quality and adapter', async () => {
    const { queue, add, recorded, untilRecorded } = await open();
    expect(queue.capacity).toBeGreaterThan(0);
    for (const index of [2, 0, 1]) add(taskOf(index));
    await untilRecorded([2, 0, 1]);
    for (const { index, image, errorImage, stats, adapter } of recorded) {
      for (const png of [image, errorImage]) expect((await decode(png)).width).toBe(8 + index);
      expect(stats.quality.maxError).toBe(0);
      expect(adapter).toMatch(/\w/);
    }
  });

  test('fails a bad frame alone, with its cause, and takes it again', async () => {
    const { add, recorded, untilRecorded } = await open();
    add(taskOf(0, 'absent'));
    add(taskOf(1));
    await untilRecorded([0, 1]);
    add(taskOf(0));
    await untilRecorded([0, 1, 0]);
    expect(recorded.map(({ state }) => state)).toEqual(['failed', 'succeeded', 'succeeded']);
    expect(recorded[0].error).toMatchObject({
      status: 404,
      detail: expect.stringMatching(/^there is no scene "absent"/),
    });
  });

  test('fails a frame that breaks a sound renderer, after a few tries', async () => {
    const { queue, add, recorded, untilRecorded } = await open();
    add(taskOf(0, 'vanished'));
    await untilRecorded([0]);
    expect(recorded[0].error).toMatchObject({
      status: 500,
      detail: expect.stringMatching('ENOENT'),
    });
    expect(queue.workers()).toMatchObject([
      { state: 'idle', frames: { failed: 1, handedBack: 2 } },
    ]);
  });

  test('waits, and says why, while its renderer can draw nothing', async () => {
    const { queue, add, recorded } = await open();
    const broken = vi.spyOn(renderer, 'renderForJob');
    onTestFinished(() => broken.mockRestore());
    broken.mockRejectedValue(new PellucidError('unavailable', 'the driver is gone'));
    for (const index of [0, 1]) add(taskOf(index));
    await expect.poll(() => queue.stalled).toContain('the driver is gone');
    broken.mockRestore();
    await expect.poll(() => recorded.map(({ state }) => state)).toEqual(['succeeded', 'succeeded']);
  });

  test('reports nothing of a frame that was removed', async () => {
    const { queue, add, untilRecorded } = await open();
    const [, unwanted] = [0, 1, 2].map((index) => add(taskOf(index)));
    queue.remove(unwanted);
    await untilRecorded([0, 2]);
  });

  test('reports nothing once it is closed', async () => {
    const [closed, witness] = [await open(), await open()];
    closed.add(taskOf(0));
    await closed.queue.close();
    for (const index of [0, 1]) witness.add(taskOf(index));
    await witness.untilRecorded([0, 1]);
    expect(closed.recorded).toEqual([]);
  });
});

describe('only the Redis queue', () => {
  test("gives no worker another server's frames", async () => {
    const [ours, theirs] = [await openRedis(), await openRedis()];
    theirs.add(taskOf(0));
    const task = ours.add(taskOf(1));
    const handle = vi.fn(workerFor(ours.queue));
    await consume(ours.queue, handle);
    await ours.untilRecorded([1]);
    expect(new Set(handle.mock.calls.flat())).toEqual(new Set([task.id]));
    await consume(theirs.queue, workerFor(theirs.queue));
    await theirs.untilRecorded([0]);
  });

  test('grows with its busy workers', async () => {
    const { queue, add } = await openRedis();
    const idle = queue.capacity;
    const task = add(taskOf(0));
    queue.board.claim(task.id, queue.roster.see({ id: 'a' }));
    expect(queue.capacity).toBeGreaterThan(idle);
    queue.remove(task);
    expect(queue.capacity).toBe(idle);
  });

  test('offers again a frame that a worker dropped', async () => {
    const { queue, add, untilRecorded } = await openRedis();
    const handle = vi.fn(workerFor(queue)).mockRejectedValueOnce(new Error('not now'));
    await consume(queue, handle);
    add(taskOf(0));
    await untilRecorded([0]);
  });

  test("passes a silent worker's frame to another", async () => {
    const { queue, add, untilRecorded } = await openRedis();
    const { id } = add(taskOf(0));
    // A bare BullMQ worker takes the task under a short lock, and never renews it.
    const { Worker } = createRequire(new URL('../packages/server/', import.meta.url))('bullmq');
    const options = { connection: { url: redis.url }, prefix: KEY_PREFIX, lockDuration: 100 };
    const silent = new Worker(queue.feed.namespace, null, options);
    await expect.poll(async () => (await silent.getNextJob('silent'))?.id).toBe(id);
    await silent.close(true);
    await consume(queue, workerFor(queue));
    await untilRecorded([0]);
  });

  test('loses nothing that was added before or during an outage', async () => {
    const { queue, add, untilRecorded } = await openRedis();
    add(taskOf(0));
    await redis.stop();
    add(taskOf(1));
    await expect.poll(() => queue.stalled).toMatch(/^cannot use Redis at/);
    await redis.start();
    await consume(queue, workerFor(queue));
    await untilRecorded([0, 1]);
    await expect.poll(() => queue.stalled).toBeNull();
  });

  test('follows a failover, as does its worker', async () => {
    const [first, second] = [await startRedis(), await startRedis()];
    const address = await startForwarder(first);
    onTestFinished(() => Promise.all([first.stop(), second.stop()]));
    const { queue, add, untilRecorded } = await openRedis({ url: address.url });
    await consume(queue, workerFor(queue), { url: address.url });
    add(taskOf(0));
    await untilRecorded([0]);

    // Open connections stay on the first, as they do when a name is pointed elsewhere.
    address.pointAt(second);
    first.command('REPLICAOF', '127.0.0.1', String(second.port));
    add(taskOf(1));
    await untilRecorded([0, 1]);
  });

  test('closes during an outage, as does its worker', async () => {
    const { queue } = await openRedis();
    const consumer = await consume(queue, workerFor(queue));
    expect(consumer.checkFault()).toBeUndefined();
    await redis.stop();
    await expect.poll(() => consumer.checkFault()).toMatch(/^cannot reach Redis/);
    onTestFinished(() => redis.start());
    await expect(Promise.all([queue.close(), consumer.close()])).resolves.toHaveLength(2);
  });

  test('says why Redis cannot be used, and never its password', async () => {
    const causes = {
      [redis.url.replace(redis.password, 'hush')]: /WRONGPASS/,
      [`${redis.url}/99`]: /out of range/,
      [`redis://:hush@127.0.0.1:${await freePort()}`]: /ECONNREFUSED/,
    };
    for (const [url, cause] of Object.entries(causes)) {
      const { message } = await RedisFeed.open(url, 'unused', log).catch((error) => error);
      expect(message).toMatch(cause);
      expect(message).not.toMatch(new RegExp(`hush|${redis.password}`));
    }
    expect(describeRedis('rediss://me:hush@host:1/2?password=hush')).toBe('rediss://host:1/2');
    for (const url of ['redis://me:12/hush@host', 'redis://me:12#hush@host', 'http://host', '']) {
      expect(() => describeRedis(url)).toThrow(/^--redis must look like/);
    }
  });
});
