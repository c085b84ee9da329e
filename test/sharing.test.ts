import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PellucidClient } from '@pellucid/client';
import { AccessStore } from '@pellucid/server';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { launchCli, scratchFolder } from './testing/cli.ts';
import { expectProblem, imageOf, metricOf, postRender, whileFrozen } from './testing/http.ts';
import { formOf, squareStl } from './testing/models.ts';
import { startRedis } from './testing/redis.ts';
import { startTestServer, type TestServer } from './testing/server.ts';
import { openStream } from './testing/stream.ts';

const TOKEN = 'the-owner';
const PUBLIC_URL = 'https://render.example/3d';
const tiny = { scene: 'planes', width: 4, height: 4 };

const run = promisify(execFile);
const logged = [];
let redis: Awaited<ReturnType<typeof startRedis>>;
let server: TestServer;
let store: AccessStore;
let names = 0;

const bearer = (token) => ({ authorization: `Bearer ${token}` });
const clientOf = (token = TOKEN) => new PellucidClient({ url: server.url, token });
const streamOf = (token) => openStream(server, [], { headers: bearer(token) });
const upload = (tag) => clientOf().upload({ name: 'm.stl', data: Buffer.from(squareStl(tag)) });

function addKey(role, ceilings = {}) {
  const name = `${role}-${names++}`;
  return { name, token: store.keys.add({ name, role, ...ceilings }) };
}

async function unfinished() {
  const read = (series) => metricOf(server, series, bearer(TOKEN));
  return (await read('queue_length')) + (await read('frames_under_way'));
}

async function expectTurnedAway(stream, closing) {
  expect(await stream.next()).toMatchObject({ type: 'error', problem: { status: 401 } });
  expect((await closing)[0]).toBe(1008);
}

beforeAll(async () => {
  vi.spyOn(process.stderr, 'write').mockImplementation((line) => logged.push(String(line)) > 0);
  redis = await startRedis();
  server = await startTestServer({
    token: TOKEN,
    publicUrl: `${PUBLIC_URL}/`,
    trustProxy: ['127.0.0.1'],
    // With Redis, the workers' routes are there too.
    redis: redis.url,
    logLevel: 'info',
    maxQueue: 8,
    shareFrameSamples: 100,
  });
  store = new AccessStore(server.data);
});

afterAll(async () => {
  await store?.close();
  await server?.close();
  await redis?.stop();
  vi.restoreAllMocks();
});

describe('every route, against every role', () => {
  /** Who may use what, stated apart from the routes' own declarations. The first match counts. */
  const RULES = [
    [/^GET \/(\*|healthz|readyz|openapi\.json|docs.*)$/, 'nobody share view write worker admin'],
    [/^GET \/v1\/session$/, 'share view write worker admin'],
    [/^GET \/v1\/workers$/, 'view write worker admin'],
    [/^\w+ \/v1\/workers\//, 'worker admin'],
    [
      /^GET \/v1\/(device|methods|render|stream|scenes(\/:id(\/parts)?)?)$/,
      'share view write admin',
    ],
    [/^POST \/v1\/(render|pixel)$/, 'share view write admin'],
    [/^(GET \/(metrics|v1\/jobs.*)|POST \/v1\/(links|depth-sim))$/, 'view write admin'],
    [/^\w+ \/v1\/(scenes|uploads|jobs|shares)/, 'write admin'],
  ] as const;

  test('admits those whom it should, and no others', async () => {
    const { token: share } = await clientOf().shares.create({ scene: 'planes' });
    const keys = ['view', 'write', 'worker', 'admin'].map((role) => [role, addKey(role).token]);
    const senders = [['nobody'], ['nobody', 'wrong'], ['share', share], ...keys, ['admin', TOKEN]];
    expect(server.routes.length).toBeGreaterThan(50);
    for (const { method, url } of server.routes) {
      const route = `${method.replace('HEAD', 'GET')} ${url}`;
      const allowed = RULES.find(([pattern]) => pattern.test(route))?.[1];
      expect(allowed, `${route} needs a rule here`).toBeDefined();
      // Only a share's own scene shows what it may do, and a built-in one refuses to be deleted.
      const scene = method === 'DELETE' ? 'absent' : 'planes';
      const path = url
        .replace('scenes/:id', `scenes/${scene}`)
        .replace(/:\w+/g, '0')
        .replace('*', '');
      for (const [role, token] of senders) {
        const headers = token ? bearer(token) : {};
        const response = await fetch(server.url + path, { method, headers });
        await response.arrayBuffer();
        const refusal = [401, 403].find((status) => status === response.status);
        const expected = allowed.includes(role) ? undefined : role === 'nobody' ? 401 : 403;
        expect(refusal, `${method} ${path} as ${role}`).toBe(expected);
      }
    }
  });

  test('a worker key cannot open the stream', async () => {
    await expect(streamOf(addKey('worker').token)).rejects.toThrow('403');
  });
});

describe('a share', () => {
  test('shows its view, on a link that is given once', async () => {
    const { id: scene } = await upload('shown');
    const request = { opacity: 0.5, camera: { azimuth: 10, elevation: 20 } };
    const { url, token, ...share } = await clientOf().shares.create({ scene, request });
    expect(url).toBe(`${PUBLIC_URL}/#share=${token}`);
    expect(share).toMatchObject({ scene, request, createdBy: null, expiresAt: null });
    expect(await clientOf().shares.list()).toContainEqual(share);

    const visitor = clientOf(token);
    expect(await visitor.session()).toMatchObject({ role: 'share', share, maxFrameSamples: 100 });
    expect((await visitor.render({ ...tiny, scene })).stats.exact).toBe(true);
    expect((await visitor.pixel({ ...tiny, scene, x: 2, y: 2 })).x).toBe(2);
    await expect(visitor.render({ scene })).rejects.toThrow(
      /ceiling of 100.*--share-frame-samples/,
    );
  });

  test('reaches no other scene by any field', async () => {
    const [{ id: scene }, { id: secret }] = [await upload('shown'), await upload('secret')];
    const { token } = await clientOf().shares.create({ scene });
    const visitor = clientOf(token);
    const stream = await streamOf(token);
    const refused = { problem: { status: 403, detail: expect.not.stringContaining(secret) } };
    const headers = bearer(token);

    expect((await visitor.scenes()).map(({ id }) => id)).toEqual([scene]);
    const page = await fetch(`${server.url}/v1/scenes?cursor=0-000&limit=100`, { headers });
    expect((await page.json()).items).toHaveLength(1);
    for (const other of [secret, 'planes', 'absent']) {
      await expect(visitor.scene(other)).rejects.toMatchObject(refused);
      const parts = await fetch(`${server.url}/v1/scenes/${other}/parts`, { headers });
      expect(parts.ok).toBe(false);
      const operands = ['a', 'b'].map((side) => ({ id: 'csg', [side]: { scene: other } }));
      for (const fields of [{ scene: other }, ...operands.map((effect) => ({ scene, effect }))]) {
        const request = { ...tiny, ...fields };
        await expect(visitor.render(request)).rejects.toMatchObject(refused);
        await expect(visitor.pixel({ ...request, x: 0, y: 0 })).rejects.toMatchObject(refused);
        await expect(visitor.link(request)).rejects.toMatchObject(refused);
        const query = new URLSearchParams({
          ...request,
          effect: JSON.stringify(request.effect ?? { id: 'transparency' }),
        });
        await expectProblem(fetch(`${server.url}/v1/render?${query}`, { headers }), 403, 'alone');
        stream.view(1, request);
        expect(await stream.next()).toMatchObject({ type: 'error', ...refused });
      }
    }
    const form = { method: 'POST', headers, body: formOf({ 'm.stl': squareStl() }) };
    await expectProblem(fetch(`${server.url}/v1/render`, form), 403, 'cannot send a model');
    const request = { effect: { id: 'csg', b: { scene: secret } } };
    await expect(clientOf().shares.create({ scene, request })).rejects.toThrow('only its own');
  });

  test('is not made of a scene or a view that would not open', async () => {
    const { shares } = clientOf();
    await expect(shares.create({ scene: 'absent' })).rejects.toThrow('no scene');
    await expect(shares.create({ scene: 'planes', request: { opacty: 1 } })).rejects.toThrow(
      'opacty',
    );
  });

  test('ends at once when it is revoked, with its stream and its waiting frame', async () => {
    const { id, token } = await clientOf().shares.create({ scene: 'planes' });
    const stream = await streamOf(token);
    const closing = once(stream.socket, 'close');
    await whileFrozen(server, async () => {
      const waiting = postRender(server, tiny, bearer(token));
      await expect.poll(unfinished).toBe(1);
      await clientOf().shares.revoke(id);
      await expectProblem(waiting, 401, 'revoked');
    });
    await expectTurnedAway(stream, closing);
    await expect(clientOf(token).session()).rejects.toThrow('revoked');
  });

  test('ends when it expires, and with its scene for good', async () => {
    const { id: scene } = await upload('fleeting');
    const lasting = await clientOf().shares.create({ scene });
    await clientOf().deleteScene(scene);
    await upload('fleeting');
    await expect(clientOf(lasting.token).session()).rejects.toThrow('revoked');

    const { token, expiresAt } = await clientOf().shares.create({ scene, expiresIn: 600 });
    const stream = await streamOf(token);
    const closing = once(stream.socket, 'close');
    onTestFinished(() => void vi.useRealTimers());
    vi.setSystemTime(expiresAt);
    await expectTurnedAway(stream, closing);
    await expect(clientOf(token).session()).rejects.toThrow('expired');
  });

  test("is its maker's to list and revoke, and an admin's", async () => {
    const [maker, other] = [addKey('write'), addKey('write')];
    const { id } = await clientOf(maker.token).shares.create({ scene: 'planes' });
    expect(await clientOf(maker.token).shares.list()).toMatchObject([
      { id, createdBy: maker.name },
    ]);
    expect(await clientOf(other.token).shares.list()).toEqual([]);
    await expect(clientOf(other.token).shares.revoke(id)).rejects.toThrow('no share');
    await clientOf(addKey('admin').token).shares.revoke(id);
  });
});

describe('a key', () => {
  const keys = (...args) => launchCli(['keys', ...args, '--data', server.data]).ended;

  test('is added and revoked beside a running server, with all that came of it', async () => {
    const token = (await keys('add', 'ana', '--role', 'write')).stdout.trim();
    const client = clientOf(token);
    expect(await client.session()).toMatchObject({ role: 'write', name: 'ana', guarded: true });
    const link = await client.link(tiny);
    await imageOf(fetch(link.url));
    const share = await client.shares.create({ scene: 'planes' });
    const stream = await streamOf(token);
    const closing = once(stream.socket, 'close');
    expect((await keys('list')).stdout).toMatch(/^ana +write +default/m);
    for (const file of (await readdir(server.data)).filter((name) => name.startsWith('access'))) {
      // Closing the file in this process would drop the server's locks on it.
      const { stdout } = await run('cat', [join(server.data, file)], { encoding: 'latin1' });
      for (const secret of [token, share.token]) expect(stdout).not.toContain(secret.slice(4));
    }

    expect((await keys('revoke', 'ana')).stdout).toContain('1 share');
    await expect(client.device()).rejects.toThrow('revoked');
    await expect(clientOf(share.token).device()).rejects.toThrow('revoked');
    await expectProblem(fetch(link.url), 401, 'revoked');
    await expectTurnedAway(stream, closing);
  });

  test('needs a name that is plain and free', () => {
    const { name } = addKey('view');
    expect(() => store.keys.add({ name, role: 'view' })).toThrow('already');
    expect(() => store.keys.add({ name: 'a\nb', role: 'view' })).toThrow('cannot name a key');
    expect(() => store.keys.revoke('nobody')).toThrow('no key "nobody"');
  });

  test("has a ceiling on a frame's size, in jobs, links and its shares too", async () => {
    const client = clientOf(addKey('write', { maxFrameSamples: 16 }).token);
    const { token } = await client.shares.create({ scene: 'planes' });
    const large = { ...tiny, samples: 4 };
    await client.render(tiny);
    await expect(client.render(large)).rejects.toThrow('ceiling of 16');
    await expect(client.link(large)).rejects.toThrow('ceiling of 16');
    await expect(client.jobs.create({ base: large })).rejects.toThrow('ceiling of 16');
    await expect(clientOf(token).render(large)).rejects.toThrow('ceiling of 16');
  });

  test('has a ceiling on its rate, which refuses requests and slows a stream', async () => {
    const { token } = addKey('view', { maxFrameRate: 1 });
    const stream = await streamOf(token);
    const answers = await Promise.all([1, 2].map(() => postRender(server, tiny, bearer(token))));
    const [served, refused] = answers.sort((a, b) => a.status - b.status);
    await imageOf(served);
    await expectProblem(refused, 429, '1 a second');
    stream.view(1, tiny);
    expect(await stream.next()).toMatchObject({ type: 'frame' });
  });

  test('leaves room in the queue for another, which does not wait for all of its frames', async () => {
    const [greedy, modest] = [addKey('view'), addKey('view')];
    const finished = [];
    const ask = async ({ name, token }) => {
      await imageOf(postRender(server, { ...tiny, width: 64, height: 64 }, bearer(token)));
      finished.push(name);
    };
    const asked = await whileFrozen(server, async () => {
      const early = [1, 2, 3, 4].map(() => ask(greedy));
      await expect.poll(unfinished).toBe(4);
      await expectProblem(postRender(server, tiny, bearer(greedy.token)), 429, "this key's");
      const late = ask(modest);
      await expect.poll(unfinished).toBe(5);
      return [...early, late];
    });
    await Promise.all(asked);
    expect(finished.at(-1)).toBe(greedy.name);
  });

  test('is named in the log, with the client behind a trusted proxy', async () => {
    const { name, token } = addKey('view');
    const headers = { ...bearer(token), 'x-forwarded-for': '198.51.100.1, 192.0.2.7' };
    await fetch(`${server.url}/v1/scenes/${token}`, { headers });
    await expect.poll(() => logged.find((line) => line.includes(name))).toBeDefined();
    const line = JSON.parse(logged.find((each) => each.includes(name)));
    expect(line).toMatchObject({ key: name, client: '192.0.2.7', path: '/v1/scenes/[hidden]' });
    expect(logged.join()).not.toMatch(/pl[ks]_/);
  });
});

test('a server without --token asks for a key from the first one on, for good', async () => {
  const data = await scratchFolder();
  const open = await startTestServer({ data });
  const own = new AccessStore(data);
  const { keys } = own;
  onTestFinished(() => own.close().then(open.close));
  const { url, token } = await new PellucidClient({ url: open.url }).shares.create({
    scene: 'csg',
  });
  expect(url).toBe(`${open.url}/#share=${token}`);
  await expectProblem(postRender(open, tiny, bearer(token)), 403, 'alone');
  const stream = await openStream(open);
  const closing = once(stream.socket, 'close');

  await imageOf(postRender(open, tiny, bearer(keys.add({ name: 'only', role: 'view' }))));
  await expectTurnedAway(stream, closing);
  keys.revoke('only');
  await expectProblem(postRender(open, tiny), 401, 'Bearer');
});
