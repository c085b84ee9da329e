import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { expectProblem, imageOf, near, postRender, upload, whileFrozen } from './testing/http.ts';
import {
  endlessFrame,
  faceOn,
  formOf,
  HALF_RED_ON_WHITE,
  redSquareFiles,
  squareStl,
} from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';
import { openStream } from './testing/stream.ts';

const logged = [];
let server: TestServer;
let square: { scene: string };

const statusOf = async (path) => (await fetch(server.url + path)).status;
const untilReady = () => expect.poll(() => statusOf('/readyz')).toBe(200);
const kill = () => process.kill(server.renderProcessId(), 'SIGKILL');

/** Makes every process that is started from now on fail at once. */
const breakNewProcesses = () => vi.stubEnv('NODE_OPTIONS', '--require ./no-such-driver.cjs');

beforeAll(async () => {
  server = await startTestServer({ log: (message) => logged.push(message) });
  square = { ...faceOn, scene: (await upload(server, formOf(redSquareFiles))).id };
});
afterEach(async () => {
  vi.unstubAllEnvs();
  await untilReady();
});
afterAll(() => server?.close());

test('a frame whose process is killed is rendered by a fresh one', async () => {
  const stream = await openStream(server);
  const killed = server.renderProcessId();
  process.kill(killed, 'SIGSTOP');
  const answer = postRender(server, square);
  stream.view(1, square);
  await stream.settled();
  kill();
  expect((await imageOf(answer)).centre).toEqual(near(HALF_RED_ON_WHITE));
  expect((await stream.next()).image.centre).toEqual(near(HALF_RED_ON_WHITE));
  expect(server.renderProcessId()).not.toBe(killed);
  expect(logged).toContainEqual(expect.stringContaining('SIGKILL'));
});

test('a frame that loses its process twice gets a 503, and the server goes on', async () => {
  const killed = new Set();
  const killer = setInterval(() => {
    const pid = server.renderProcessId();
    if (pid && !killed.has(pid) && killed.add(pid)) kill();
  }, 20);
  const answer = await postRender(server, endlessFrame).finally(() => clearInterval(killer));
  await expectProblem(answer, 503, /tried twice.*SIGKILL/);
  expect((await postRender(server, square)).status).toBe(200);
});

test('while no process can start, the server is alive but not ready, and says why', async () => {
  breakNewProcesses();
  kill();
  await expect.poll(() => statusOf('/readyz')).toBe(503);
  expect(await statusOf('/healthz')).toBe(200);
  await expectProblem(postRender(server, square), 503, 'no-such-driver');
});

test('a server with no working adapter explains each one that it tried', async () => {
  breakNewProcesses();
  await expect(startTestServer({ adapter: undefined })).rejects.toThrow(
    /no adapter works.*hardware.*no-such-driver.*lavapipe.*llvmpipe.*apt-get.*swiftshader/s,
  );
});

test('the server answers while its render process is stuck, and says that it is', async () => {
  const paths = ['/healthz', '/v1/device', '/v1/scenes', `/v1/scenes/${square.scene}`];
  await whileFrozen(server, async () => {
    expect(await Promise.all(paths.map(statusOf))).toEqual([200, 200, 200, 200]);
    await expect.poll(() => statusOf('/readyz')).toBe(503);
    await expectProblem(fetch(`${server.url}/readyz`), 503, 'has not answered');
  });
});

test('closing lets a request under way finish, then ends the render process', async () => {
  const closing = await startTestServer();
  const pid = closing.renderProcessId();
  const health = async () => (await fetch(`${closing.url}/healthz`)).status;
  const { readable, writable } = new TransformStream();
  const uploaded = upload(closing, readable, { duplex: 'half' });
  await new Blob([squareStl()]).stream().pipeTo(writable, { preventClose: true });
  await expect.poll(() => readdir(join(closing.data, 'tmp'))).toHaveLength(1);

  const closed = closing.close();
  await expect.poll(health).toBe(503);
  await writable.close();
  expect(await uploaded).toMatchObject({ triangles: 2 });
  await closed;
  expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});
