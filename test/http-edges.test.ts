import { once } from 'node:events';
import { readdir } from 'node:fs/promises';
import { createConnection } from 'node:net';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { builtInScenes } from '@pellucid/core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  expectProblem,
  imageOf,
  metricOf,
  postRender,
  postScene,
  upload,
  whileFrozen,
} from './testing/http.ts';
import { getJson, SMALL } from './testing/jobs.ts';
import { formOf, squareStl } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

const IDLE_SECONDS = 1;

let server: TestServer;

beforeAll(async () => {
  server = await startTestServer({ idleTimeout: IDLE_SECONDS });
});
afterAll(() => server?.close());

async function sendRaw(text) {
  const { hostname, port } = new URL(server.url);
  const socket = createConnection(Number(port), hostname).on('error', () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  socket.write(text);
  return socket;
}

const head = (line, ...headers) =>
  [`${line} HTTP/1.1`, 'Host: localhost', ...headers, '', ''].join('\r\n');

describe('a client that falls silent', () => {
  test('is told so and dropped, whatever it was sending, and leaves nothing behind', async () => {
    const form = 'Content-Type: multipart/form-data; boundary=b';
    const part = '--b\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n\r\nsolid';
    const beginnings = [
      `${head('POST /v1/scenes', 'Content-Length: 1000')}solid`,
      `${head('POST /v1/scenes', 'Transfer-Encoding: chunked')}5\r\nsolid\r\n`,
      head('POST /v1/scenes', 'Content-Length: 1000', form) + part,
      `${head('POST /v1/render', 'Content-Length: 1000')}{`,
      'POST /v1/render HTTP/1.1\r\nHost: loc',
    ];
    const answers = beginnings.map(async (text) =>
      (await (await sendRaw(text)).toArray()).join(''),
    );
    for (const answer of await Promise.all(answers))
      expect(answer).toMatch(/^HTTP\/1.1 408.*--idle-timeout/s);
    await expect.poll(() => readdir(join(server.data, 'tmp'))).toEqual([]);
  });

  test('is dropped if it does not read its answer', async () => {
    const query = 'scene=hairball&method=unsorted&width=2400&height=2400&opacity=0.3';
    const socket = await sendRaw(head(`GET /v1/render?${query}`, 'Accept: application/json'));
    await expect.poll(() => metricOf(server, 'requests_under_way')).toBe(2);
    await expect.poll(() => metricOf(server, 'requests_under_way')).toBe(1);
    const answer = Buffer.concat(await socket.toArray());
    expect(answer.length).toBeLessThan(Number(/content-length: (\d+)/.exec(answer)[1]));
  });

  test('is not one that waits for the server', async () => {
    const [frame, scene] = await whileFrozen(server, async () => {
      const answers = [postRender(server, SMALL), upload(server, squareStl('patient'))];
      await delay(2500 * IDLE_SECONDS);
      return answers;
    });
    expect([(await imageOf(frame)).width, (await scene).triangles]).toEqual([16, 2]);
  });
});

test.each([
  ['PUT', '/v1/render?scene=shells', 'GET, HEAD, POST'],
  ['GET', '/v1/pixel', 'POST'],
  ['POST', '/v1/scenes/shells', 'DELETE, GET, HEAD'],
  ['GET', '/v1/jobs/any/cancel', 'POST'],
  ['DELETE', '/healthz', 'GET, HEAD'],
  ['POST', '/', 'GET, HEAD'],
])('%s %s is a 405 that allows %s', async (method, path, allowed) => {
  const answer = await fetch(server.url + path, { method });
  expect(answer.headers.get('allow')).toBe(allowed);
  await expectProblem(answer, 405, `not ${method}`);
});

test('a path that has no method is still a 404', async () => {
  await expectProblem(fetch(`${server.url}/v1/nothing`, { method: 'POST' }), 404, 'no route');
});

test('oversized headers are a 431', async () => {
  const headers = { cookie: 'x'.repeat(20_000) };
  await expectProblem(fetch(`${server.url}/v1/device`, { headers }), 431, '16384 bytes');
});

test('an encoding that a route does not take is a 415, and a gzipped model is taken', async () => {
  const gzip = { headers: { 'content-encoding': 'gzip' } };
  const body = gzipSync(JSON.stringify(SMALL));
  const answer = await fetch(`${server.url}/v1/render`, { method: 'POST', body, ...gzip });
  expect(answer.headers.get('accept-encoding')).toBe('identity');
  await expectProblem(answer, 415, '"gzip"');
  const brotli = { headers: { 'content-encoding': 'br' } };
  await expectProblem(postScene(server, squareStl(), brotli), 415, '"br"');
  await expectProblem(postScene(server, formOf({ 'a.stl': squareStl() }), gzip), 415, '"gzip"');
  expect((await upload(server, gzipSync(squareStl()), gzip)).triangles).toBe(2);
});

test.each(['/', '/docs'])('the page %s may load only from its server', async (path) => {
  const policy = (await fetch(server.url + path)).headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self' 'sha256-[^ ]+';/);
});

test('scenes come in pages, which a deletion does not shift', async () => {
  for (const tag of 'abc') await upload(server, squareStl(tag));
  const all = await getJson(server, '/v1/scenes');
  expect(all.next).toBeNull();
  const uploads = all.items.slice(builtInScenes.length);

  const paged = [];
  for (let path = '/v1/scenes?limit=2'; path; ) {
    const { items, next } = await getJson(server, path);
    expect(items.length).toBeLessThanOrEqual(2);
    paged.push(...items);
    path = next;
  }
  expect(paged).toEqual(all.items);

  const { next } = await getJson(server, `/v1/scenes?limit=${builtInScenes.length + 1}`);
  for (const { id } of uploads.slice(0, 2)) {
    await fetch(`${server.url}/v1/scenes/${id}`, { method: 'DELETE' });
  }
  expect((await getJson(server, next)).items).toEqual(uploads.slice(2));
  await expectProblem(fetch(`${server.url}/v1/scenes?cursor=what`), 400, 'cursor');
});
