import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { createConnection } from 'node:net';
import { RenderService } from '@pellucid/server';
import sharp from 'sharp';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { SceneLibrary } from '../packages/server/src/scene-library.ts';
import {
  expectProblem,
  imageOf,
  postRender,
  postScene,
  upload,
  whileFrozen,
} from './testing/http.ts';
import { formOf, redSquareFiles, squareStl, triangleGltf } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';
import { openStream } from './testing/stream.ts';

const limits = {
  maxTriangles: 2,
  maxTexturePixels: 16,
  maxNodeDepth: 2,
  maxFrameSamples: 64,
  maxQueue: 3,
  maxConnections: 24,
  maxStreams: 2,
  maxMessage: 4096,
  maxMessageRate: 20,
};
const tiny = { scene: 'planes', width: 8, height: 8 };

let server: TestServer;

beforeAll(async () => {
  server = await startTestServer(limits);
});
afterEach(() => void vi.restoreAllMocks());
afterAll(() => server?.close());

const post = (path, body, signal = undefined) =>
  fetch(server.url + path, { method: 'POST', body: JSON.stringify(body), signal });

const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });

/** A place is given back a moment after its socket closes. */
const eventually = (attempt) => vi.waitFor(attempt, { timeout: 30_000, interval: 5 });

const connect = () => eventually(() => openStream(server));

async function expectBusy(answer, cause) {
  expect((await answer).headers.get('retry-after')).toBe('1');
  await expectProblem(answer, 429, cause);
}

/** Sends a request's head alone, on a connection of its own that stays open. */
async function sendHead(path, { method = 'GET', headers = {} } = {}) {
  const options = { method, agent: false, headers: { connection: 'keep-alive', ...headers } };
  const request = httpRequest(server.url + path, options).on('error', () => {});
  onTestFinished(() => void request.destroy());
  request.flushHeaders();
  const [response] = await once(request, 'response');
  const body = Buffer.concat(await response.toArray());
  return new Response(body, { status: response.statusCode, headers: response.headers });
}

describe('a model', () => {
  const postGltf = (changes) => postScene(server, JSON.stringify(triangleGltf(changes).json));

  test('has its triangles counted after instancing', async () => {
    const nodes = [{ mesh: 0, children: [1, 2] }, { mesh: 0 }, { mesh: 0 }];
    await expectProblem(postGltf({ nodes }), 413, '--max-triangles');
  });

  test('may nest its nodes only so deep', async () => {
    expect((await postGltf({ nodes: [{ children: [1] }, { mesh: 0 }] })).status).toBe(201);
    const nodes = [{ children: [1] }, { children: [2] }, { mesh: 0 }];
    await expectProblem(postGltf({ nodes }), 413, '--max-node-depth');
  });

  test('may have only so many texture pixels', async () => {
    const create = { width: 5, height: 4, channels: 3, background: 'red' };
    const form = formOf({
      'square.obj': redSquareFiles['square.obj'].replace('f 1 2 3 4', 'vt 0 0\nf 1/1 2/1 3/1'),
      'looks/red.mtl': 'newmtl red\nmap_Kd red.png\n',
      'looks/red.png': await sharp({ create }).png().toBuffer(),
    });
    await expectProblem(postScene(server, form), 413, '--max-texture-pixels');
  });
});

describe('a frame', () => {
  const large = { ...tiny, samples: 4 };
  const cause = /8 x 8 x 4 samples.*64.*--max-frame-samples/;

  test('at the limit is drawn', async () => {
    expect((await imageOf(postRender(server, tiny))).width).toBe(8);
  });

  test('past it is refused however it is asked for, without the render process', async () => {
    const stream = await connect();
    await whileFrozen(server, async () => {
      await expectProblem(postRender(server, large), 413, cause);
      await expectProblem(
        fetch(`${server.url}/v1/render?${new URLSearchParams(large)}`),
        413,
        cause,
      );
      await expectProblem(post('/v1/pixel', { ...large, x: 0, y: 0 }), 413, cause);
      await expectProblem(post('/v1/jobs', { base: tiny, axes: { samples: [1, 4] } }), 413, cause);
      stream.view(7, large, true);
      const problem = { status: 413, detail: expect.stringMatching(cause) };
      expect(await stream.next()).toMatchObject({ type: 'error', seq: 7, problem });
    });
  });
});

describe('a full queue', () => {
  test('refuses renders, and draws none for clients that have left', async () => {
    const render = vi.spyOn(RenderService.prototype, 'render');
    const leaving = new AbortController();
    await whileFrozen(server, async () => {
      for (let i = 0; i < 3; i++) post('/v1/render', tiny, leaving.signal).catch(() => {});
      await until(() => render.mock.calls.length === 3);
      await expectBusy(postRender(server, tiny), /renders.*3.*--max-queue/);
      await expectBusy(post('/v1/pixel', { ...tiny, x: 0, y: 0 }), '--max-queue');
      leaving.abort();
      await until(() => render.mock.calls.every(([, signal]) => signal.aborted));
    });
    for (const { value } of render.mock.results) await expect(value).rejects.toThrow('client left');
    await imageOf(postRender(server, tiny));
  });

  test('refuses uploads, and stores none that was abandoned', async () => {
    const add = vi.spyOn(SceneLibrary.prototype, 'add');
    const leaving = new AbortController();
    const parsing = await whileFrozen(server, async () => {
      const started = ['a', 'b'].map((tag) => upload(server, squareStl(tag)));
      await until(() => add.mock.calls.length === 2);
      postScene(server, squareStl('c'), { signal: leaving.signal }).catch(() => {});
      await until(() => add.mock.calls.length === 3);
      await expectBusy(postScene(server, squareStl('d')), /uploads.*--max-queue/);
      leaving.abort();
      await expect(add.mock.results[2].value).rejects.toThrow();
      return started;
    });
    await Promise.all(parsing);
    const abandoned = createHash('sha256').update(squareStl('c')).digest('hex').slice(0, 32);
    await expectProblem(fetch(`${server.url}/v1/scenes/${abandoned}`), 404, abandoned);
  });

  test('refuses simulations, until their clients leave', async () => {
    const source = vi.spyOn(SceneLibrary.prototype, 'source');
    const leaving = new AbortController();
    const long = { scene: 'hairball', width: 4096, height: 4096 };
    for (let i = 0; i < 3; i++) post('/v1/depth-sim', long, leaving.signal).catch(() => {});
    await until(() => source.mock.calls.length === 3);
    await expectBusy(post('/v1/depth-sim', tiny), /simulations.*--max-queue/);
    leaving.abort();
    await eventually(async () => expect((await post('/v1/depth-sim', tiny)).status).toBe(200));
  });
});

test.each([
  ['/v1/render', '--max-message'],
  ['/v1/scenes', '--max-upload'],
])('a body for %s is refused on the length that it announces', async (path, flag) => {
  const headers = { 'content-length': 2 ** 40 };
  await expectProblem(sendHead(path, { method: 'POST', headers }), 413, flag);
});

describe('a stream', () => {
  test('is refused while too many are open', async () => {
    const [first] = [await connect(), await connect()];
    const headers = { connection: 'upgrade', upgrade: 'websocket' };
    await expectBusy(sendHead('/v1/stream', { headers }), /streams.*2.*--max-streams/);
    first.socket.close();
    await expect(connect()).resolves.toBeDefined();
  });

  test('is told why a long message closes it', async () => {
    const stream = await connect();
    const closed = once(stream.socket, 'close');
    stream.send('x'.repeat(limits.maxMessage));
    const problem = { status: 413, detail: expect.stringMatching(/--max-message$/) };
    expect(await stream.next()).toMatchObject({ type: 'error', problem });
    expect((await closed)[0]).toBe(1009);
  });

  test('that sends too fast is told so, and still gets its newest view', async () => {
    const stream = await connect();
    for (let i = 0; i < 5 * limits.maxMessageRate; i++) stream.send({ type: 'pause' });
    const problem = { status: 429, detail: expect.stringContaining('--max-message-rate') };
    expect(await stream.next()).toMatchObject({ type: 'error', problem });
    stream.view(1, tiny);
    let message = await stream.next();
    while (message.type === 'error') message = await stream.next();
    expect(message).toMatchObject({ seq: 1, final: true });
  });
});

describe('connections', () => {
  /** Its body never ends, so its connection stays open. */
  const linger = (path) => sendHead(path, { headers: { 'transfer-encoding': 'chunked' } });

  test('past the limit are refused, except for probes', async () => {
    let answer = await linger('/v1/device');
    for (let open = 1; open <= limits.maxConnections && answer.ok; open++) {
      answer = await linger('/v1/device');
    }
    await expectBusy(answer, /connections.*24.*--max-connections/);
    expect((await sendHead('/healthz')).status).toBe(200);
  });

  test('past twice the limit plus 64 are closed unanswered, until one leaves', async () => {
    const own = await startTestServer({ maxConnections: 1 });
    onTestFinished(() => own.close());
    const { hostname, port } = new URL(own.url);
    const open = async () => {
      const socket = createConnection(Number(port), hostname).on('error', () => {});
      onTestFinished(() => void socket.destroy());
      await once(socket, 'connect');
      return socket;
    };
    /** All that the server says before the socket closes. A reset says nothing. */
    const probe = async (socket) => {
      socket.write('GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n');
      return (await socket.toArray().catch(() => [])).join('');
    };

    const silent = [];
    while (silent.length < 2 * 1 + 64) silent.push(await open());
    expect(await probe(await open())).toBe('');
    expect(await probe(silent.at(-1))).toContain('200 OK');
    await eventually(async () => expect(await probe(await open())).toContain('200 OK'));
  });

  test('give their places back on closing', async () => {
    for (let i = 0; i <= limits.maxConnections; i++) {
      const headers = { connection: 'close' };
      await eventually(async () =>
        expect((await sendHead('/v1/device', { headers })).ok).toBe(true),
      );
    }
  });
});
