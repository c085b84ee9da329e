import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { startServer } from '@pellucid/server';
import { unzipSync } from 'fflate';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { expectProblem, whileFrozen } from './testing/http.ts';
import { awaitJob, postAction, postJob, SMALL, startJob } from './testing/jobs.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

const webhookSecret = `whsec_${randomBytes(32).toString('base64')}`;

/** A receiver on loopback. It answers each path with the status in `statuses`, or else 204. */
async function startReceiver() {
  const calls = [];
  const statuses = {};
  const site = createServer(async (request, response) => {
    calls.push({ path: request.url, headers: request.headers, body: await text(request) });
    response.writeHead(statuses[request.url] ?? 204, { location: `${url}/elsewhere` }).end();
  });
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${site.address().port}`;
  const url = `http://${host}`;
  const callsTo = (path) => calls.filter((call) => call.path === path);
  return { site, host, url, calls, callsTo, statuses };
}

let listed: Awaited<ReturnType<typeof startReceiver>>;
let unlisted: typeof listed;
let dropped: typeof listed;
let data: string;
let server: TestServer;

const start = (...receivers) =>
  startTestServer({ data, webhookSecret, webhookHost: receivers.map(({ host }) => host) });
const jobFor = ({ url }, path) => ({ base: SMALL, compare: false, webhook: url + path });
const verified = ({ body, headers }) => new Webhook(webhookSecret).verify(body, headers);
const untilTried = async (id, attempts = 1) =>
  (await awaitJob(server, id, ({ webhook }) => webhook.attempts === attempts)).webhook;

beforeAll(async () => {
  [listed, unlisted, dropped] = await Promise.all([1, 2, 3].map(startReceiver));
  data = await mkdtemp(join(tmpdir(), 'pellucid-webhooks-'));
  server = await start(listed, dropped);
});

afterAll(async () => {
  await server?.close();
  for (const { site } of [listed, unlisted, dropped]) site.close();
  await rm(data, { recursive: true });
});

test("a job's every ending is told once, signed as the standard's own library expects", async () => {
  const id = await whileFrozen(server, async () => {
    const started = await startJob(server, jobFor(listed, '/ended?key=private'));
    await postAction(server, started, 'cancel');
    return started;
  });
  expect(await untilTried(id)).toEqual({ state: 'delivered', attempts: 1, error: null });
  await postAction(server, id, 'retry');
  await expect.poll(() => listed.callsTo('/ended?key=private').length).toBe(2);
  expect(listed.callsTo('/ended?key=private').map(verified)).toMatchObject([
    { type: 'job.cancelled', data: { id, state: 'cancelled' } },
    { type: 'job.succeeded', data: { id, frames: { total: 1, done: 1 } } },
  ]);
  const archive = await fetch(`${server.url}/v1/jobs/${id}/archive.zip`);
  const files = unzipSync(new Uint8Array(await archive.arrayBuffer()));
  for (const file of ['job.json', 'status.json'])
    expect(String(Buffer.from(files[file]))).not.toContain('private');
});

test('only a listed host and port is called, and no redirect is followed', async () => {
  await expectProblem(
    postJob(server, jobFor(unlisted, '/')),
    403,
    `--webhook-host ${unlisted.host}`,
  );
  for (const url of [
    `http://${listed.host}@${unlisted.host}`,
    `ws://${listed.host}`,
    listed.host,
  ]) {
    await expectProblem(postJob(server, jobFor({ url }, '/')), 400, 'webhook: expected');
  }
  listed.statuses['/moved'] = 307;
  const status = await untilTried(await startJob(server, jobFor(listed, '/moved')));
  expect(status).toMatchObject({
    state: 'pending',
    error: expect.stringContaining('not followed'),
  });
  expect([...listed.callsTo('/elsewhere'), ...unlisted.calls]).toEqual([]);
});

test('a receiver that is gone is given up', async () => {
  listed.statuses['/gone'] = 410;
  const status = await untilTried(await startJob(server, jobFor(listed, '/gone')));
  expect(status).toEqual({ state: 'failed', attempts: 1, error: 'it answered 410' });
});

test('retries outlast a restart, but not the listing of their host', async () => {
  listed.statuses['/flaky'] = dropped.statuses['/flaky'] = 503;
  const ids = await Promise.all(
    [listed, dropped].map((at) => startJob(server, jobFor(at, '/flaky'))),
  );
  for (const id of ids) await awaitJob(server, id, ({ webhook }) => webhook.attempts > 0);
  await server.close();
  const [before, droppedBefore] = [listed, dropped].map((at) => at.callsTo('/flaky').length);
  delete listed.statuses['/flaky'];
  onTestFinished(() => void vi.useRealTimers());
  vi.setSystemTime(Date.now() + 3_600_000);
  server = await start(listed);

  await awaitJob(server, ids[0], ({ webhook }) => webhook.state === 'delivered');
  const calls = listed.callsTo('/flaky');
  expect(calls).toHaveLength(before + 1);
  expect(verified(calls.at(-1))).toEqual(JSON.parse(calls[0].body));
  expect(calls.at(-1).headers['webhook-id']).toBe(calls[0].headers['webhook-id']);
  await awaitJob(server, ids[1], ({ webhook }) => /may not call/.test(webhook.error));
  expect(dropped.calls).toHaveLength(droppedBefore);
});

test('a server does not start with a host and no sound secret, or with a URL for a host', async () => {
  const options = { data, port: 0, webhookHost: [listed.host] };
  await expect(startServer(options)).rejects.toThrow('--webhook-secret');
  await expect(startServer({ ...options, webhookSecret: 'short' })).rejects.toThrow('24 to 64');
  const withUrl = { ...options, webhookSecret, webhookHost: [listed.url] };
  await expect(startServer(withUrl)).rejects.toThrow('is not a host');
});
