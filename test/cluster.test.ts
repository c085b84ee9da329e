import { createHash } from 'node:crypto';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { workerInfoSchema } from '@pellucid/core/protocol';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startPeer } from '../packages/client/src/testing/peer.ts';
import { CLI, launchCli, renderProcessOf } from './testing/cli.ts';
import { expectProblem, metricOf, upload } from './testing/http.ts';
import { SMALL, startJob } from './testing/jobs.ts';
import { endlessFrame, formOf, redSquareFiles, squareStl } from './testing/models.ts';
import { freePort, startRedis } from './testing/redis.ts';
import { startTestServer } from './testing/server.ts';

const token = 'cluster-token';
const headers = { authorization: `Bearer ${token}` };

let folder: string;
let redis: Awaited<ReturnType<typeof startRedis>>;
let embedded: Awaited<ReturnType<typeof startTestServer>>;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'pellucid-cluster-'));
  redis = await startRedis();
  embedded = await startTestServer({ token });
});
afterAll(async () => {
  await Promise.all([embedded?.close(), redis?.stop()]);
  await rm(folder, { recursive: true, force: true });
});

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const get = (server, path) => fetch(`${server.url}${path}`, { headers });
const getJson = async (server, path) => (await get(server, path)).json();

async function workersOf(server) {
  const { items } = await getJson(server, '/v1/workers');
  return Object.fromEntries(items.map((item) => [item.name, workerInfoSchema.parse(item)]));
}

async function startClusterServer(options = {}) {
  const server = await startTestServer({ token, redis: redis.url, ...options });
  onTestFinished(() => server.close());
  return server;
}

/** Starts `pellucid worker`. Later flags override earlier ones. */
function launchWorker(server, name, ...flags) {
  const cache = join(folder, name);
  const args = ['--redis', redis.url, '--server', server.url, '--token', token, '--cache', cache];
  return { ...launchCli(['worker', ...args, '--name', name, ...flags]), cache };
}

const printedBy = ({ output }) => output.stdout + output.stderr;
const untilItSays = (worker, text) => expect.poll(() => printedBy(worker)).toContain(text);

/** Its render process stops, so the worker takes a frame and cannot finish it. */
async function freezeRenderer(worker) {
  const renderer = await renderProcessOf(worker);
  process.kill(renderer, 'SIGSTOP');
  return renderer;
}

async function postJob(server, model = formOf(redSquareFiles)) {
  const scene = await upload(server, model, { headers });
  const body = JSON.stringify({
    base: { scene: scene.id, width: 24, height: 24 },
    axes: { method: ['auto', 'unsorted'] },
    turntable: { frames: 6, azimuth: 10 },
  });
  const response = await fetch(`${server.url}/v1/jobs`, { method: 'POST', headers, body });
  expect(response.status).toBe(202);
  return { scene: scene.id, path: `/v1/jobs/${(await response.json()).id}` };
}

async function framesWhen(state, server, { path }) {
  await expect.poll(async () => (await getJson(server, path)).state).toBe(state);
  return (await getJson(server, `${path}/frames`)).items;
}

async function resultsOf(server, job) {
  const hashOf = async (path) => sha256(Buffer.from(await (await get(server, path)).arrayBuffer()));
  const frames = await framesWhen('succeeded', server, job);
  return Promise.all(
    frames.map(async ({ index, image, errorImage, quality, adapter }) => ({
      ...{ index, quality, adapter },
      images: [await hashOf(image), await hashOf(errorImage)],
    })),
  );
}

test.runIf(process.platform === 'linux')(
  'a job outlives a worker killed mid-frame and an emptied Redis, with the embedded images',
  async () => {
    const logged = [];
    const server = await startClusterServer({ log: (line) => logged.push(line) });
    const [doomed, survivor] = ['doomed', 'survivor'].map((name) => launchWorker(server, name));
    for (const worker of [doomed, survivor]) await untilItSays(worker, 'is working for');
    const frozen = [await freezeRenderer(doomed), await freezeRenderer(survivor)];
    let job: Awaited<ReturnType<typeof postJob>>;
    try {
      job = await postJob(server);
      for (const worker of [doomed, survivor]) await untilItSays(worker, 'rendering frame');
      doomed.child.kill('SIGKILL');
      await doomed.ended;
      await redis.stop();
      await untilItSays(survivor, 'lost Redis');
      await redis.start();
      expect((await getJson(server, job.path)).frames).toMatchObject({ total: 12, done: 0 });
    } finally {
      process.kill(frozen[0], 'SIGKILL');
      process.kill(frozen[1], 'SIGCONT');
    }

    const results = await resultsOf(server, job);
    expect(results).toEqual(await resultsOf(embedded, await postJob(embedded)));
    expect(new Set(results.map(({ images }) => images[0])).size).toBeGreaterThan(2);
    expect((await getJson(server, job.path)).frames).toEqual({ total: 12, done: 12, failed: 0 });
    expect(printedBy(survivor)).toContain(/rendering frame \d+ /.exec(printedBy(doomed))[0]);
    expect(logged.join()).toContain('lost Redis');
    expect([...logged, printedBy(doomed), printedBy(survivor)].join()).not.toContain(
      redis.password,
    );
  },
);

test('a worker mends its cache, fails a damaged scene, and rides out server restarts', async () => {
  const port = await freePort();
  const data = join(folder, 'data');
  let server = await startClusterServer({ port, data });
  const hashes = Object.values(redSquareFiles).map(sha256);
  const worker = launchWorker(server, 'steady');
  await untilItSays(worker, 'is working for');
  await writeFile(join(worker.cache, hashes[0]), 'damaged');

  await server.close();
  await untilItSays(worker, 'cannot reach the server');
  server = await startClusterServer({ port, data });
  await framesWhen('succeeded', server, await postJob(server));
  expect((await readdir(worker.cache)).sort()).toEqual(hashes.toSorted());
  expect(sha256(await readFile(join(worker.cache, hashes[0])))).toBe(hashes[0]);

  // On new data the server has another queue, which the worker must follow.
  await server.close();
  server = await startClusterServer({ port });
  const { id } = await upload(server, squareStl(), { headers });
  await writeFile(join(server.data, 'scenes', id, sha256(squareStl())), squareStl('rotten'));
  const [frame] = await framesWhen('failed', server, await postJob(server, squareStl()));
  expect(frame.error.detail).toMatch(/does not match its hash.*on worker steady/);
  expect(await readdir(worker.cache)).toHaveLength(hashes.length);

  await expectProblem(fetch(`${server.url}/v1/workers`), 401, /Bearer/);
  await expectProblem(get(server, `/v1/workers/scenes/${id}/scene.json`), 404, /has no file/);
  const outcome = `${server.url}/v1/workers/tasks/any/outcome`;
  await expectProblem(fetch(outcome, { method: 'PUT', headers, body: '{}\n' }), 400, /state/);

  worker.child.kill('SIGTERM');
  expect(await worker.ended).toMatchObject({ code: 0 });
  expect(await workersOf(server)).toEqual({});
});

test('a worker that cannot write its cache fails no frame, and the job says who is in its way', async () => {
  const server = await startClusterServer();
  const job = await postJob(server);
  const stalled = async () => (await getJson(server, job.path)).stalled;
  const metric = (series) => metricOf(server, series, headers);
  expect(await stalled()).toMatch(/no worker is connected.*--render-jobs/);
  expect([await metric('jobs_stalled'), await metric('redis_up')]).toEqual([1, 1]);
  expect(await metric('job_frames_left')).toBe(12);
  await expect.poll(() => metric('job_longest_wait_seconds')).toBeGreaterThan(0);
  await fetch(`${server.url}${job.path}/cancel`, { method: 'POST', headers });

  const flags = ['--adapter', 'llvmpipe'];
  const broken = launchWorker(server, 'broken', ...flags);
  await untilItSays(broken, 'is working for');
  await rm(broken.cache, { recursive: true });
  await writeFile(broken.cache, 'a file in the way');
  await fetch(`${server.url}${job.path}/retry`, { method: 'POST', headers });
  await expect.poll(stalled).toMatch(/no worker can render: broken: cannot use the cache folder/);

  const healthy = launchWorker(server, 'healthy', ...flags);
  await framesWhen('succeeded', server, job);
  const workers = await workersOf(server);
  expect(workers.healthy).toMatchObject({ state: 'idle', frames: { done: 12, failed: 0 } });
  expect(workers.broken).toMatchObject({ state: 'faulty', frames: { done: 0, failed: 0 } });
  expect(workers.broken.frames.handedBack).toBeGreaterThan(0);
  expect(await metric('workers{state="faulty"}')).toBe(1);
  expect(await metric('job_frames_total{state="succeeded"}')).toBe(12);
  expect(await metric('jobs{state="succeeded"}')).toBe(1);

  // It takes frames again once it can, and gives up one that is no longer wanted.
  healthy.child.kill('SIGTERM');
  await healthy.ended;
  await rm(broken.cache);
  await framesWhen('succeeded', server, await postJob(server));
  const id = await startJob(server, { base: endlessFrame }, headers);
  await expect.poll(async () => (await workersOf(server)).broken.frame?.job).toBe(id);
  await fetch(`${server.url}/v1/jobs/${id}`, { method: 'DELETE', headers });
  await framesWhen('succeeded', server, await postJob(server));
});

test('a worker waits for a server that is full, and keeps its cache within bounds', async () => {
  const server = await startClusterServer();
  let refusals = 0;
  const proxy = await startPeer((request, response) => {
    if (refusals++ % 7 === 0) return response.writeHead(429).end();
    const { method, headers } = request;
    const onward = httpRequest(server.url + request.url, { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });
  const worker = launchWorker(proxy, 'patient', '--adapter', 'llvmpipe', '--max-cache', '0.0001');
  for (const tag of ['one', 'two']) {
    const { id } = await upload(server, squareStl(tag), { headers });
    const job = await startJob(
      server,
      { base: { ...SMALL, scene: id }, turntable: { frames: 2 } },
      headers,
    );
    await framesWhen('succeeded', server, { path: `/v1/jobs/${job}` });
    expect(await readdir(worker.cache)).toEqual([sha256(squareStl(tag))]);
  }
  expect(worker.child.exitCode).toBeNull();
});

test('with --render-jobs, a job needs neither a worker nor Redis', async () => {
  const server = await startClusterServer({ renderJobs: true });
  await redis.stop();
  onTestFinished(() => redis.start());
  await framesWhen('succeeded', server, await postJob(server));
  expect(await workersOf(server)).toMatchObject({ server: { frames: { done: 12 } } });
  expect(await metricOf(server, 'redis_up', headers)).toBe(0);
});

test.each([
  ['a server without Redis', [], /start it with --redis/],
  ['a wrong token', ['--token', 'wrong'], /check --token/],
  ['a malformed Redis URL', ['--redis', 'redis//:hush@127.0.0.1:1'], /--redis must look like/],
])('a worker refuses %s in one line', async (_, flags, cause) => {
  const worker = launchWorker(embedded, 'refused', ...flags);
  expect(await worker.ended).toMatchObject({ code: 1 });
  expect(printedBy(worker)).toMatch(/^error: .*\n$/);
  expect(printedBy(worker)).toMatch(cause);
  expect(printedBy(worker)).not.toContain('hush');
});

test('the command loads BullMQ and ioredis only on demand', async () => {
  const scripts = (await readdir(dirname(CLI))).filter((name) => name.endsWith('.js'));
  const read = (name) => readFile(join(dirname(CLI), name), 'utf8');
  const bundle = (await Promise.all(scripts.map(read))).join('\n');
  expect(bundle).toContain('import("bullmq")');
  expect(bundle).not.toMatch(/^import .*"(bullmq|ioredis)"/m);
});
