import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdir, mkdtemp, open, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectProblem, imageOf, near, postRender, upload } from './testing/http.ts';
import { faceOn, formOf, HALF_RED_ON_WHITE, squareStl } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

// A scene as version 1 stores it. Such folders are on users' disks: never change these literals.
const ID = 'b374659b9824a654445397ca3cd4ab05';
const OBJ = 'mtllib a.mtl\nusemtl red\nv -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3\n';
const MTL = 'newmtl red\nKd 1 0 0\nd 0.5\n';
const OBJ_SHA256 = '3a29caf29a078821ea1bbc0175445ae82e0db0dd061951c3ee790781bf9b02a7';
const MTL_SHA256 = 'a5f53f6205aa7543fd77b3c3936cf46761680fd047ccf0f5bcf370669646e081';
const RECORD = `{
  "version": 1,
  "name": "Red triangle",
  "createdAt": "2026-01-02T03:04:05.678Z",
  "files": [
    { "path": "a.mtl", "sha256": "${MTL_SHA256}" },
    { "path": "a.obj", "sha256": "${OBJ_SHA256}" }
  ],
  "summary": {
    "triangles": 1,
    "bounds": { "min": [-9, -9, 0], "max": [9, 9, 0] },
    "transparent": true,
    "warnings": []
  }
}`;

const FROM_THE_FUTURE = 'f'.repeat(32);
const WITH_A_STEP_FILE = 'b'.repeat(32);
const SLOW_TO_READ = 'a'.repeat(32);

const logged = [];
let data: string;
let server: TestServer;

const start = () => startTestServer({ data, log: (message) => logged.push(message) });
const getScene = (id) => fetch(`${server.url}/v1/scenes/${id}`);
const render = (scene) => imageOf(postRender(server, { ...faceOn, scene }));

async function writeScene(id, files) {
  await mkdir(join(data, 'scenes', id), { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    await writeFile(join(data, 'scenes', id, name), content);
  }
}

beforeAll(async () => {
  data = await mkdtemp(join(tmpdir(), 'pellucid-kept-'));
  await writeScene(ID, { 'scene.json': RECORD, [OBJ_SHA256]: OBJ, [MTL_SHA256]: MTL });
  const step = { path: 'source.step', sha256: createHash('sha256').update('ISO-').digest('hex') };
  await writeScene(WITH_A_STEP_FILE, {
    'scene.json': RECORD.replace('"files": [', `"files": [${JSON.stringify(step)},`),
    [step.sha256]: 'ISO-',
    [OBJ_SHA256]: OBJ,
    [MTL_SHA256]: MTL,
  });
  await writeScene(FROM_THE_FUTURE, { 'scene.json': '{ "version": 2 }' });
  await writeScene(SLOW_TO_READ, { 'scene.json': RECORD, [MTL_SHA256]: MTL });
  for (const name of ['scene-stale1', `scene-${crypto.randomUUID()}`, 'notes']) {
    await mkdir(join(data, 'tmp', name), { recursive: true });
  }
  server = await start();
});

afterAll(async () => {
  await server?.close();
  await rm(data, { recursive: true, force: true });
});

test('a version 1 folder opens and renders', async () => {
  expect(await (await getScene(ID)).json()).toMatchObject({ name: 'Red triangle', triangles: 1 });
  expect((await render(ID)).centre).toEqual(near(HALF_RED_ON_WHITE));
});

test('a file in a format that was not read then stays a side file', async () => {
  expect(await (await getScene(WITH_A_STEP_FILE)).json()).toMatchObject({ unit: null, up: 'y' });
  expect((await render(WITH_A_STEP_FILE)).centre).toEqual(near(HALF_RED_ON_WHITE));
});

test('the same files get the id that version 1 gave them', async () => {
  expect((await upload(server, formOf({ 'a.obj': OBJ, 'a.mtl': MTL }))).id).toBe(ID);
});

test('a scene from a later version is reported and left alone', async () => {
  expect(logged.join('\n')).toMatch(new RegExp(`${FROM_THE_FUTURE}.*upgrade Pellucid`));
  await expectProblem(getScene(FROM_THE_FUTURE), 404, FROM_THE_FUTURE);
  expect(await readdir(join(data, 'scenes', FROM_THE_FUTURE))).toEqual(['scene.json']);
});

test('what a crash left in tmp/ is swept, and nothing else there', async () => {
  expect(await readdir(join(data, 'tmp'))).toEqual(['notes']);
});

test('a scene that is still loading holds up no other frame', async () => {
  // Opening a named pipe waits for its reader, whose load then waits for the content.
  const pipe = join(data, 'scenes', SLOW_TO_READ, OBJ_SHA256);
  execFileSync('mkfifo', [pipe]);
  const slow = render(SLOW_TO_READ);
  const writer = await open(pipe, 'w');
  const other = await render(ID);
  await writer.writeFile(OBJ);
  await writer.close();
  expect(await slow).toEqual(other);
});

test('an upload is kept byte for byte, and survives a restart', async () => {
  const scene = await upload(server, squareStl(), { name: 'kept.stl' });
  const image = await render(scene.id);
  await server.close();
  server = await start();
  expect(await (await getScene(scene.id)).json()).toEqual(scene);
  expect(await render(scene.id)).toEqual(image);

  const folder = join(data, 'scenes', scene.id);
  const { files } = JSON.parse(await readFile(join(folder, 'scene.json'), 'utf8'));
  expect(await readFile(join(folder, files[0].sha256), 'utf8')).toBe(squareStl());
});
