import { execFileSync, spawnSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { MEGABYTE } from '@pellucid/server';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { STOP_GRACE_MS } from '../packages/server/src/render/errand.ts';
import { launchCli, renderProcessOf, scratchFolder, untilServing } from './testing/cli.ts';
import { expectProblem, imageOf, metricOf, near, postRender, upload } from './testing/http.ts';
import {
  endlessFrame,
  endlessGpuFrame,
  faceOn,
  formOf,
  HALF_RED_ON_WHITE,
  redSquareFiles,
} from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';
import { openStream } from './testing/stream.ts';

const RENDER_TIMEOUT = 4321;

const logged = [];
let server: TestServer;
let square: { scene: string };

const statusOf = async (path, { url } = server) => (await fetch(url + path)).status;
const expectSquare = async (answer = postRender(server, square)) =>
  expect((await imageOf(answer)).centre).toEqual(near(HALF_RED_ON_WHITE));

const metric = (series, own = server, headers = {}) => metricOf(own, series, headers);

beforeAll(async () => {
  vi.stubEnv('NODE_OPTIONS', `--import ${new URL('./testing/lose-device.mjs', import.meta.url)}`);
  // Large blocks then go back to the system when freed, and a starved process has none to reuse.
  vi.stubEnv('MALLOC_MMAP_THRESHOLD_', '131072');
  const log = (message) => logged.push(message);
  server = await startTestServer({ renderTimeout: RENDER_TIMEOUT, log });
  square = { ...faceOn, scene: (await upload(server, formOf(redSquareFiles))).id };
});
afterEach(async () => {
  vi.restoreAllMocks();
  await expect.poll(() => statusOf('/readyz')).toBe(200);
});
afterAll(() => server?.close());

test('metrics count requests by route, frames by method, streams and memory', async () => {
  await expectSquare(postRender(server, { ...square, method: 's-buffer' }));
  await statusOf('/v1/scenes/invented');
  await openStream(server);
  expect(await metric('requests_total{method="GET",route="/v1/scenes/:id",status="404"}')).toBe(1);
  expect(await metric('frames_total{method="s-buffer",exact="true"}')).toBe(1);
  expect(await metric('render_seconds_sum{method="s-buffer"}')).toBeGreaterThan(0);
  expect(await metric('streams')).toBe(1);
  expect(await metric('server_memory_bytes')).toBeGreaterThan(10 * MEGABYTE);
  expect(await metric('render_process_memory_bytes')).toBeGreaterThan(10 * MEGABYTE);
});

/** Rings the server's timers early, so that a busy machine cannot make other frames late. */
function spyOnTimers() {
  const timers = vi.spyOn(globalThis, 'setTimeout');
  return async (seconds) => {
    const find = () => timers.mock.calls.find(([, ms]) => ms === seconds * 1000);
    await expect.poll(find).toBeDefined();
    find()[0]();
  };
}

test.each([
  ['on the CPU', endlessFrame],
  ['on the GPU', endlessGpuFrame],
])('a frame past its time %s is stopped, and its process goes on', async (_, request) => {
  const ring = spyOnTimers();
  const renderer = server.renderProcessId();
  const late = postRender(server, request);
  await ring(RENDER_TIMEOUT);
  await expectProblem(late, 422, /4321 s.*--render-timeout/);
  await expectSquare();
  expect(server.renderProcessId()).toBe(renderer);
});

test('a frame that will not stop loses its process, and those behind it go on', async () => {
  const ring = spyOnTimers();
  const restarts = await metric('render_process_restarts_total');
  const late = postRender(server, endlessGpuFrame);
  await expect.poll(() => setTimeout.mock.calls.map(([, ms]) => ms)).toContain(4321_000);
  process.kill(server.renderProcessId(), 'SIGSTOP');
  const behind = postRender(server, square);
  await expect.poll(() => metric('queue_length')).toBe(1);
  await expect.poll(() => metric('longest_wait_seconds')).toBeGreaterThan(0.1);

  await ring(RENDER_TIMEOUT);
  await ring(STOP_GRACE_MS / 1000);
  await expectProblem(late, 422, /4321 s.*--render-timeout/);
  await expectSquare(behind);
  expect(await metric('render_process_restarts_total')).toBe(restarts + 1);
  expect(logged).toContainEqual(expect.stringContaining('after it was stopped'));
});

test('a frame whose device is lost is drawn again on a new one', async () => {
  const doomed = server.renderProcessId();
  process.kill(doomed, 'SIGUSR2');
  await expectSquare();
  expect(server.renderProcessId()).not.toBe(doomed);
  expect(logged).toContainEqual(expect.stringContaining('the GPU device was lost'));
});

/** Leaves the render process little more address space than it has, so that the driver's allocations fail. */
async function starve(spareBytes) {
  const pid = server.renderProcessId();
  const status = await readFile(`/proc/${pid}/status`, 'utf8');
  const held = Number(/VmData:\s*(\d+)/.exec(status)[1]) * 1024;
  const limit = (bytes) => ['--pid', String(pid), `--data=${bytes}:`];
  execFileSync('prlimit', limit(held + spareBytes));
  onTestFinished(() => void spawnSync('prlimit', limit('unlimited')));
}

test.runIf(process.platform === 'linux').each([
  ['targets', () => ({ ...square, width: 4096, height: 4096 })],
  ['mapped vertex buffers', () => ({ scene: 'hairball', width: 16, height: 16 })],
])('a frame with no memory for its %s is retried or refused', async (_, request) => {
  await imageOf(
    postRender(server, { scene: 'hairball', method: 'reference', width: 1, height: 1 }),
  );
  await expectSquare();
  const starved = server.renderProcessId();
  await starve(12 * MEGABYTE);
  const answer = await postRender(server, request());
  if (answer.ok) expect(server.renderProcessId()).not.toBe(starved);
  else await expectProblem(answer, 422, /out of memory.*--fragment-budget/);
  await expectSquare();
});

test.runIf(process.platform === 'linux')(
  'SIGTERM lets a frame under way finish, and the log of it all holds no secret',
  async () => {
    const data = await scratchFolder();
    const flags = ['--port', '0', '--data', data, '--log-level', 'debug', '--token', 'sesame'];
    const env = { ...process.env, NODE_OPTIONS: '' };
    const own = await untilServing(launchCli(['serve', ...flags], { env }));
    const headers = { authorization: 'Bearer sesame' };
    expect(await statusOf('/metrics', own)).toBe(401);
    await statusOf('/v1/render?scene=shells&signature=scribble', own);
    await statusOf('/sesame', own);
    await openStream(own, ['pellucid', `bearer.${Buffer.from('sesame').toString('base64url')}`]);

    // A frozen render process keeps the frame under way for as long as it takes to send the signal.
    const renderer = await renderProcessOf(own);
    process.kill(renderer, 'SIGSTOP');
    const answer = postRender(own, { scene: 'shells', width: 16, height: 16 }, headers);
    await expect.poll(() => metric('requests_under_way', own, headers)).toBe(2);
    own.child.kill('SIGTERM');
    await expect.poll(() => statusOf('/readyz', own)).toBe(503);
    process.kill(renderer, 'SIGCONT');
    expect((await imageOf(answer)).centre).not.toEqual([255, 255, 255]);

    const { code, stderr: log } = await own.ended;
    expect(code).toBe(0);
    expect(
      log
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toContainEqual(
      expect.objectContaining({ level: 'info', method: 'POST', path: '/v1/render', status: 200 }),
    );
    expect(log).not.toMatch(/sesame|c2VzYW1l|scribble/);
  },
);
