import { buffer } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { ConnectionError, PellucidClient, ProblemError } from './index.ts';
import { startPeer } from './testing/peer.ts';

async function peerAnswering(status, answer) {
  const requests = [];
  const peer = await startPeer(async (request, response) => {
    requests.push({ url: request.url, headers: request.headers, body: await buffer(request) });
    response.writeHead(status).end(typeof answer === 'string' ? answer : JSON.stringify(answer));
  });
  return { ...peer, requests };
}

test.each(['/behind/proxy', '/behind/proxy/'])(
  'keeps the prefix %s and sends the token',
  async (prefix) => {
    const { url, requests } = await peerAnswering(200, { items: [{ id: 'a' }] });
    const client = new PellucidClient({ url: url + prefix, token: 'sesame' });
    expect(await client.scenes()).toEqual([{ id: 'a' }]);
    expect(requests[0].url).toBe('/behind/proxy/v1/scenes');
    expect(requests[0].headers.authorization).toBe('Bearer sesame');
  },
);

test('sends one file as the body, and several as a form that keeps their paths', async () => {
  const { url, requests } = await peerAnswering(201, { id: 'a' });
  const client = new PellucidClient({ url });
  const model = { name: 'a&b.obj', data: new Uint8Array([1, 2, 3]) };
  await client.upload(model);
  await client.upload([model, { name: 'maps/wood.png', data: new Blob(['wood']) }]);

  const [single, several] = requests;
  expect(single.url).toBe('/v1/scenes?name=a%26b.obj');
  expect([...single.body]).toEqual([1, 2, 3]);
  const form = await new Response(several.body, { headers: several.headers }).formData();
  expect(form.getAll('file').map((file) => file.name)).toEqual(['a&b.obj', 'maps/wood.png']);
});

test('decodes a rendered image', async () => {
  const { url } = await peerAnswering(200, { image: 'AP+A', stats: { exact: true } });
  const { image, stats } = await new PellucidClient({ url }).render({ scene: 'a' });
  expect([...image]).toEqual([0, 255, 128]);
  expect(stats.exact).toBe(true);
});

test('throws a problem as a ProblemError', async () => {
  const problem = {
    type: 't',
    title: 'Not found',
    status: 404,
    detail: 'No "a".',
    code: 'not-found',
  };
  const { url } = await peerAnswering(404, problem);
  const error = await new PellucidClient({ url }).scene('a').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ProblemError);
  expect(error).toMatchObject({ message: 'No "a".', problem });
});

test('names the status of a failure that is not a problem', async () => {
  const { url } = await peerAnswering(502, '<h1>Oops</h1>');
  await expect(new PellucidClient({ url }).device()).rejects.toThrow('502 Bad Gateway');
});

test('throws a ConnectionError when no answer comes', async () => {
  const { url } = await startPeer((request) => request.socket.destroy());
  await expect(new PellucidClient({ url }).device()).rejects.toThrow(ConnectionError);
});

test('throws a ConnectionError when the answer breaks off', async () => {
  const { url } = await startPeer((_, response) => response.write('{', () => response.destroy()));
  await expect(new PellucidClient({ url }).device()).rejects.toThrow(ConnectionError);
});

test("outwaits the time limits of Node's fetch", async () => {
  const { url } = await startPeer(async (_, response) => {
    await delay(1200);
    response.write('{"adapter":');
    await delay(1200);
    response.end('"slow"}');
  });
  // Node's own dispatcher, with limits of a moment in place of 300 s.
  await fetch('data:,');
  const key = Symbol.for('undici.globalDispatcher.1');
  const usual = globalThis[key];
  globalThis[key] = new usual.constructor({ headersTimeout: 1, bodyTimeout: 1 });
  onTestFinished(() => {
    globalThis[key] = usual;
  });
  const plain = fetch(url).catch(({ cause }) => cause.code);
  expect(await new PellucidClient({ url }).device()).toEqual({ adapter: 'slow' });
  expect(await plain).toBe('UND_ERR_HEADERS_TIMEOUT');
});

const calls = {
  device: (client, options) => client.device(options),
  session: (client, options) => client.session(options),
  renderFiles: (client, options) => client.renderFiles([], {}, options),
  revoke: ({ shares }, options) => shares.revoke('a', options),
  methods: (client, options) => client.methods(options),
  effects: (client, options) => client.effects(options),
  scenes: (client, options) => client.scenes(options),
  scene: (client, options) => client.scene('a', options),
  parts: (client, options) => client.parts('a', options),
  workers: (client, options) => client.workers(options),
  upload: (client, options) => client.upload({ name: 'a', data: new Uint8Array(1) }, options),
  deleteScene: (client, options) => client.deleteScene('a', options),
  render: (client, options) => client.render({}, options),
  link: (client, options) => client.link({}, options),
  pixel: (client, options) => client.pixel({}, options),
  depthSim: (client, options) => client.depthSim({}, options),
  create: ({ jobs }, options) => jobs.create({}, options),
  get: ({ jobs }, options) => jobs.get('a', options),
  list: ({ jobs }, options) => jobs.list(options).next(),
  frames: ({ jobs }, options) => jobs.frames('a', options).next(),
  events: ({ jobs }, options) => jobs.events('a', options).next(),
  cancel: ({ jobs }, options) => jobs.cancel('a', options),
  retry: ({ jobs }, options) => jobs.retry('a', options),
  delete: ({ jobs }, options) => jobs.delete('a', options),
  download: ({ jobs }, options) => jobs.download('a', 'report', options),
  image: ({ jobs }, options) => jobs.image('/v1/jobs/a', options),
};

test('every call can be aborted, which closes its connection', async () => {
  const leaving = new AbortController();
  const open = new Set();
  const { url, sockets } = await startPeer(({ socket }) => {
    open.add(socket.once('close', () => open.delete(socket)));
  });
  const client = new PellucidClient({ url });
  const methods = [client, client.jobs, client.shares].flatMap((object) =>
    Object.getOwnPropertyNames(Object.getPrototypeOf(object)),
  );
  expect(new Set(methods)).toEqual(new Set([...Object.keys(calls), 'stream', 'constructor']));

  const { signal } = leaving;
  const answers = Object.values(calls).map((call) => call(client, { signal }).catch((why) => why));
  client.stream({ onFrame() {}, onError() {} }, { signal });
  await expect.poll(() => [open.size, sockets.clients.size]).toEqual([answers.length, 1]);
  leaving.abort('enough');
  expect(new Set(await Promise.all(answers))).toEqual(new Set(['enough']));
  await expect.poll(() => [open.size, sockets.clients.size]).toEqual([0, 0]);
});
