import { createHash } from 'node:crypto';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { CLI, launchCli, renderProcessOf } from './testing/cli.ts';
import { expectProblem, upload } from './testing/http.ts';
import { formOf, redSquareFiles, squareStl } from './testing/models.ts';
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

async function startClusterServer(options = {}) {
  const server = await startTestServer({ token, redis: redis.url, ...options });
  onTestFinished(() => server.close());
  return server;
}

/** Starts `pellucid worker`. Later flags override earlier ones. */
function launchWorker(server, name, ...flags) {
  const cache = join(folder, name);
  const args = ['--redis', redis.url, '--server', server.url, '--token', token, '--cache', cache];
  return { ...launchCli(['worker', ...args, ...flags]), cache };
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
  expect(frame.error.detail).toMatch(/does not match its hash/);
  expect(await readdir(worker.cache)).toHaveLength(hashes.length);

  await expectProblem(fetch(`${server.url}/v1/workers`), 401, /Bearer/);
  await expectProblem(get(server, `/v1/workers/scenes/${id}/scene.json`), 404, /has no file/);
  const outcome = `${server.url}/v1/workers/tasks/any/outcome`;
  await expectProblem(fetch(outcome, { method: 'PUT', headers, body: '{}\n' }), 400, /state/);

  worker.child.kill('SIGTERM');
  expect(await worker.ended).toMatchObject({ code: 0 });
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
