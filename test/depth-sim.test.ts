import { once } from 'node:events';
import { PellucidClient } from '@pellucid/client';
import { DEPTH_PIPELINES, depthSimResultSchema } from '@pellucid/core/protocol';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { decode } from './testing/http.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

/** A square in front of an equal one, which it hides from the camera below. */
const TWO_SQUARES = [1, 0]
  .map((z) => `v -1 -1 ${z}\nv 1 -1 ${z}\nv 1 1 ${z}\nv -1 1 ${z}\nf -4 -3 -2 -1`)
  .join('\n');
const camera = { position: [0, 0, 5], target: [0, 0, 0], orthoHeight: 2 };

const SMALL = { scene: 'planes', width: 32, height: 32 };
/** Takes minutes. */
const ENDLESS = {
  scene: 'planes',
  width: 4096,
  height: 4096,
  sweeps: { delay: true, tileSize: true },
};

let server: TestServer;
let client: PellucidClient;

beforeAll(async () => {
  server = await startTestServer();
  client = new PellucidClient({ url: server.url });
});
afterAll(() => server?.close());

/** Resolves once the server, which is in this process, has a thread at work on the request. */
async function startEndless() {
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  const started = once(process, 'worker');
  const outcome = client.depthSim(ENDLESS, { signal: controller.signal }).catch((error) => error);
  const [thread] = await started;
  return { outcome, stopped: once(thread, 'exit'), cancel: () => controller.abort() };
}

test('an uploaded scene is simulated in the order asked for', async () => {
  const { id } = await client.upload({ name: 'two.obj', data: new Blob([TWO_SQUARES]) });
  const request = { scene: id, camera, width: 32, height: 32 };
  const { items, pictures } = depthSimResultSchema.parse(await client.depthSim(request));
  expect(items.map((item) => item.pipeline)).toEqual(DEPTH_PIPELINES);
  expect(new Set(items.map((item) => item.depthHash)).size).toBe(1);
  expect(items[0].cullRate).toBe(0.5);
  expect(pictures).toBeUndefined();

  const reversed = await client.depthSim({
    ...request,
    order: 'back-to-front',
    pipelines: ['oracle'],
  });
  expect(reversed.items).toMatchObject([{ tilesCulled: 0, depthHash: items[0].depthHash }]);
});

test('pictures are PNGs', async () => {
  const { pictures } = await client.depthSim({ ...SMALL, pipelines: ['zmask'], pictures: true });
  expect(pictures.map(({ name }) => name)).toEqual(['depth', 'zmask']);
  const picture = await decode(Buffer.from(pictures[0].image, 'base64'));
  expect(picture).toMatchObject({ format: 'png', width: 32, height: 32 });
});

test.each([
  [{ layers: 5 }, 400, /^layers: /],
  [{ pipeline: 'zmask' }, 400, /unknown field "pipeline"/],
  [{ scene: 'nowhere' }, 404, /no scene "nowhere"/],
])('%o is refused by name', async (change, status, cause) => {
  await expect(client.depthSim({ ...SMALL, ...change })).rejects.toMatchObject({
    problem: { status, detail: expect.stringMatching(cause) },
  });
});

test('the route is in OpenAPI', async () => {
  const { paths, components } = await (await fetch(`${server.url}/openapi.json`)).json();
  const { schema } = paths['/v1/depth-sim'].post.requestBody.content['application/json'];
  const { properties } = components.schemas[schema.$ref.split('/').at(-1)];
  expect(properties.order.enum).toContain('front-to-back');
});

test('the server answers meanwhile, and a cancelled simulation gives up its place', async () => {
  const first = await startEndless();
  const second = await startEndless();
  const waiting = client.depthSim(SMALL);
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);

  first.cancel();
  expect(await first.outcome).toMatchObject({ name: 'AbortError' });
  await first.stopped;
  expect((await waiting).items).toHaveLength(5);
  second.cancel();
  await second.stopped;
});

// Last, since it closes the server that the tests share.
test('closing the server ends a simulation, and says why', async () => {
  const { outcome, stopped } = await startEndless();
  await server.close();
  await stopped;
  expect(await outcome).toMatchObject({
    problem: { status: 503, detail: 'the server is shutting down' },
  });
});
