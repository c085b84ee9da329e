import { createHash } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { builtInScenes, sceneInfoSchema } from '@pellucid/core';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectProblem, imageOf, near, postRender, postScene, upload } from './testing/http.ts';
import {
  faceOn,
  formOf,
  HALF_RED_ON_WHITE,
  redSquareFiles,
  squareStl,
  zipOf,
} from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

const MEGABYTE = 2 ** 20;

let server: TestServer;

beforeAll(async () => {
  // A cache of one byte holds only the scene in use, so every other is read back from disk.
  server = await startTestServer({ maxUpload: MEGABYTE, maxUnzipped: 2 * MEGABYTE, sceneCache: 1 });
});
afterAll(() => server?.close());

const scenes = (path = '', init = {}) => fetch(`${server.url}/v1/scenes${path}`, init);
const filesOnDisk = async () => (await readdir(server.data, { recursive: true })).sort();
const centreOf = async ({ id }) =>
  (await imageOf(postRender(server, { ...faceOn, scene: id }))).centre;

describe('an upload', () => {
  test('is described, listed after the built-in scenes, and found at its Location', async () => {
    const response = await postScene(server, squareStl(), { name: 'pièce.stl' });
    const scene = await response.json();
    expect(scene).toEqual({
      id: createHash('sha256').update(squareStl()).digest('hex').slice(0, 32),
      name: 'pièce.stl',
      builtIn: false,
      triangles: 2,
      segments: 0,
      points: 0,
      parts: 1,
      arrays: [],
      bounds: { min: [-1, -1, 0], max: [1, 1, 0] },
      transparent: false,
      shading: 'lit',
      unit: null,
      up: 'y',
      warnings: [],
    });
    const location = response.headers.get('location');
    expect(await (await fetch(server.url + location)).json()).toEqual(scene);

    const items = sceneInfoSchema.array().parse((await (await scenes()).json()).items);
    expect(items.slice(0, builtInScenes.length)).toMatchObject(
      builtInScenes.map(({ id }) => ({ id, builtIn: true })),
    );
    expect(items).toContainEqual(scene);
  });

  test.each([
    'application/x-www-form-urlencoded',
    'application/json',
    'text/plain',
    'stl',
    undefined,
  ])('is taken as it is under the content type %s', async (type) => {
    const headers = type ? { 'content-type': type } : {};
    const scene = await upload(server, Buffer.from(squareStl(type)), { headers });
    expect(scene.triangles).toBe(2);
  });

  test('keeps its id under another name, and takes the newest name given', async () => {
    const { id } = await upload(server, squareStl('twice'), { name: 'a.stl' });
    const renamed = { id, name: 'b.stl' };
    expect(await upload(server, squareStl('twice'), { name: 'b.stl' })).toMatchObject(renamed);
    expect(await upload(server, squareStl('twice'))).toMatchObject(renamed);
  });

  test('is stored once when it arrives several times at once', async () => {
    const all = await Promise.all([1, 2, 3].map(() => upload(server, squareStl('crowd'))));
    const { items } = await (await scenes()).json();
    expect(items.filter(({ id }) => id === all[0].id)).toEqual([all[2]]);
  });

  test('as a form has one id, whatever its boundary and order', async () => {
    const scene = await upload(server, formOf(redSquareFiles));
    const reversed = Object.fromEntries(Object.entries(redSquareFiles).reverse());
    expect(await upload(server, formOf(reversed))).toEqual(scene);
    expect(scene).toMatchObject({ name: 'square.obj', transparent: true, warnings: [] });
    expect(await centreOf(scene)).toEqual(near(HALF_RED_ON_WHITE));
  });

  test('as a zip finds side files and textures, whatever their names', async () => {
    const create = { width: 2, height: 2, channels: 3, background: '#00ff00' };
    const zip = zipOf({
      'top/': '',
      'top/m.obj': redSquareFiles['square.obj'].replace(/f .*/, 'vt 0 0\nf 1/1 2/1 3/1 4/1'),
      'top/looks/red.mtl': 'newmtl red\nKd 1 1 1\nmap_Kd grün.png\n',
      'top/looks/grün.png': await sharp({ create }).png().toBuffer(),
    });
    const scene = await upload(server, zip);
    expect(scene.warnings).toEqual([]);
    expect(await centreOf(scene)).toEqual(near([0, 255, 0]));
  });

  test('never turns its names into paths', async () => {
    const files = { 'm.stl': squareStl('names'), '../../note.txt': 'text' };
    const before = await filesOnDisk();
    await upload(server, formOf(files));
    await upload(server, zipOf(files), { name: '../../m.zip' });
    const added = (await filesOnDisk()).filter((path) => !before.includes(path));
    expect(added).not.toEqual([]);
    for (const path of added) {
      expect(path).toMatch(/^(tmp|scenes(\/[0-9a-f]{32}(\/([0-9a-f]{64}|scene\.json))?)?)$/);
    }
  });

  test('renders the same after it was evicted from memory', async () => {
    const scene = await upload(server, zipOf(redSquareFiles));
    await centreOf(await upload(server, squareStl('evictor')));
    expect(await centreOf(scene)).toEqual(near(HALF_RED_ON_WHITE));
  });

  test('can be deleted, from the disk too', async () => {
    const before = await filesOnDisk();
    const { id } = await upload(server, squareStl('doomed'));
    expect((await scenes(`/${id}`, { method: 'DELETE' })).status).toBe(204);
    expect(await filesOnDisk()).toEqual(before);
    await expectProblem(scenes(`/${id}`), 404, id);
    await expectProblem(scenes(`/${id}`, { method: 'DELETE' }), 404, id);
    await expectProblem(postRender(server, { scene: id }), 404, id);
  });
});

test('a built-in scene cannot be deleted', async () => {
  await expectProblem(scenes('/hairball', { method: 'DELETE' }), 403, 'built in');
  expect(await (await scenes('/hairball')).json()).toMatchObject({ id: 'hairball' });
});

describe('a refused upload', () => {
  const tooMuch = Buffer.alloc(3 * MEGABYTE, ' ');
  /** Sent in chunks, so that no Content-Length gives its size away. */
  const chunked = (content) => {
    const { body, headers } = new Response(content);
    return { body, headers };
  };
  const formWith = (...field) => {
    const form = formOf({ 'm.stl': squareStl() });
    form.append(...field);
    return { body: form };
  };
  const cutForm = {
    body: '--b\r\nContent-Disposition: form-data; name="f"; filename="m.stl"\r\n\r\nsolid',
    headers: { 'content-type': 'multipart/form-data; boundary=b' },
  };
  const damagedZip = zipOf({ 'm.stl': squareStl() });
  damagedZip[damagedZip.indexOf('PK\x01\x02') + 16] ^= 1;

  test.each([
    ['nothing', { body: '' }, 400, 'empty'],
    ['prose', { body: 'Dear reader', name: 'letter.txt' }, 415, 'letter.txt'],
    ['a bad index', { body: 'v 0 0 0\nf 1 2 9\n', name: 'bad.obj' }, 422, /bad\.obj.*line 2/],
    ['half a zip', { body: damagedZip.subarray(0, 60), name: 'm.zip' }, 422, 'cannot unzip m.zip'],
    ['a damaged zip', { body: damagedZip }, 422, 'm.stl is damaged'],
    ['an empty zip', { body: zipOf({}) }, 422, 'no files'],
    ['a zip that expands too far', { body: zipOf({ a: tooMuch }) }, 413, /2 MB.*--max-unzipped/],
    ['too many bytes', { body: tooMuch }, 413, /1 MB.*--max-upload/],
    ['too many chunks', chunked(tooMuch), 413, '--max-upload'],
    ['too large a form', chunked(formOf({ 'm.stl': tooMuch })), 413, '--max-upload'],
    ['a form that is cut short', cutForm, 400, 'cannot read the upload'],
    ['a form with text', formWith('name', 'm'), 400, '"name" is not a file'],
    ['a name used twice', formWith('file', new Blob(['x']), 'm.stl'), 400, 'two files named'],
  ])('of %s names the cause and leaves nothing behind', async (_, init, status, cause) => {
    const before = await filesOnDisk();
    await expectProblem(postScene(server, init.body, { ...init, duplex: 'half' }), status, cause);
    expect(await filesOnDisk()).toEqual(before);
    expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
  });

  test('that its sender abandons leaves nothing behind', async () => {
    const before = await filesOnDisk();
    const leaving = new AbortController();
    const body = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from('solid')) });
    const sent = postScene(server, body, { duplex: 'half', signal: leaving.signal });
    await expect.poll(filesOnDisk).not.toEqual(before);
    leaving.abort();
    await expect(sent).rejects.toThrow();
    await expect.poll(filesOnDisk).toEqual(before);
  });
});
