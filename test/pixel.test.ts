import { PellucidClient } from '@pellucid/client';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { faceOn, redSquareFiles } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

let server: TestServer;
let client: PellucidClient;

beforeAll(async () => {
  server = await startTestServer();
  client = new PellucidClient({ url: server.url });
});

afterAll(() => server?.close());

test('an uploaded square is one layer over the background', async () => {
  const files = Object.entries(redSquareFiles).map(([path, text]) => ({
    name: path,
    data: new Blob([text]),
  }));
  const { id: scene } = await client.upload(files);
  expect(await client.pixel({ ...faceOn, scene, x: 3, y: 4 })).toMatchObject({
    color: '#ffbcbc',
    layers: [
      { depth: expect.closeTo(5, 5), facing: 'front', color: '#ff0000', alpha: 0.5, share: 0.5 },
    ],
    omitted: { count: 0, share: 0 },
    opaque: [],
    background: { color: '#ffffff', share: 0.5 },
  });
});

test.each([
  { scene: 'shells' },
  { scene: 'planes', samples: 4, background: 'transparent' },
  { scene: 'csg', effect: 'translucency' },
  { scene: 'csg', opacity: 0.4, effect: { id: 'csg', b: { scene: 'shells' }, operation: 'union' } },
])("the colour is the GPU's exact pixel in %j", async (fields) => {
  const request = { width: 32, height: 24, ...fields };
  const pixels = await sharp((await client.render(request)).image)
    .ensureAlpha()
    .raw()
    .toBuffer();
  for (const [x, y] of [
    [0, 0],
    [16, 12],
    [12, 9],
    [20, 15],
    [31, 23],
  ]) {
    const { color, alpha, layers } = await client.pixel({ ...request, x, y });
    const bytes = [...Buffer.from(color.slice(1), 'hex'), Math.round(255 * alpha)];
    const errors = bytes.map((byte, i) => Math.abs(byte - pixels[4 * (32 * y + x) + i]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(1);
    if (x === 16) expect(layers.length).toBeGreaterThan(1);
  }
});

test.each([
  [{ x: 16, y: 0 }, 400, 'x: 16 is outside the image, whose width is 16; use 0 to 15'],
  [{ x: 0, y: -1 }, 400, 'y: -1 is outside the image'],
  [{ x: 0.5, y: 0 }, 400, 'x: '],
  [{ x: 0 }, 400, 'y: '],
  [{ x: 0, y: 0, z: 0 }, 400, 'unknown field "z"'],
  [{ x: 0, y: 0, scene: 'nowhere' }, 404, 'nowhere'],
])('%j is refused by name', async (fields, status, cause) => {
  await expect(client.pixel({ ...faceOn, scene: 'planes', ...fields })).rejects.toMatchObject({
    problem: { status, detail: expect.stringContaining(cause) },
  });
});

test('lists parts in pages, and by a glob on a name or an ancestor', async () => {
  const parts = await client.parts('screwdriver');
  expect(parts.map(({ id }) => id)).toEqual([...parts.keys()]);
  expect(parts).toHaveLength((await client.scene('screwdriver')).parts);
  expect(parts.find(({ name }) => name === 'Chip')).toMatchObject({
    path: ['Controller'],
    triangles: 12,
    bounds: { max: [expect.closeTo(-27.6), 4, 4] },
    closed: true,
  });

  const get = async (path) => (await fetch(server.url + path)).json();
  const first = await get('/v1/scenes/screwdriver/parts?match=ROT*&limit=5');
  const second = await get(first.next);
  expect([first.items.length, second.next]).toEqual([5, null]);
  expect([...first.items, ...second.items]).toEqual(
    parts.filter(({ path }) => path[1] === 'Rotor'),
  );
  await expect(client.parts('nothing')).rejects.toMatchObject({ problem: { status: 404 } });
});
