import { execFileSync } from 'node:child_process';
import { open, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { MEGABYTE } from '@pellucid/server';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Parsers } from '../packages/server/src/import/parsers.ts';
import {
  childrenOf,
  launchCli,
  renderProcessOf,
  scratchFolder,
  untilServing,
} from './testing/cli.ts';
import { expectProblem, imageOf, metricOf, postRender, postScene, upload } from './testing/http.ts';
import { awaitJob, framesOf, postAction, SMALL, startJob, upTo } from './testing/jobs.ts';
import {
  endlessFrame,
  endlessGpuFrame,
  faceOn,
  formOf,
  squareStl,
  triangleGltf,
  zipOf,
} from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';
import { openStream } from './testing/stream.ts';

const onLinux = process.platform === 'linux';

let server: TestServer;

beforeAll(async () => {
  server = await startTestServer({ parseMemory: 300 * MEGABYTE, maxTriangles: 2 ** 31 });
});
afterAll(() => server?.close());

const post = (path, body, signal, { url } = server) =>
  fetch(url + path, { method: 'POST', body: JSON.stringify(body), signal });

const untilDrawing = (count, own = server) =>
  expect.poll(() => metricOf(own, 'frames_under_way')).toBe(count);

const isRunning = async (pid) =>
  /^\d+ \(.*\) [^Z]/.test(await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => ''));

let uploads = 0;

async function expectOthersServed() {
  const { id } = await upload(server, squareStl(`neighbour ${uploads++}`));
  const square = { ...faceOn, scene: id };
  const stream = await openStream(server);
  stream.view(1, square);
  const { centre } = await imageOf(postRender(server, square));
  expect((await stream.next()).image.centre).toEqual(centre);
  const reference = await imageOf(postRender(server, { ...square, method: 'reference' }));
  expect(reference.centre).toEqual(centre);
  const pixel = await (await post('/v1/pixel', { ...square, x: 8, y: 8 })).json();
  expect(pixel.opaque).toHaveLength(1);
  expect((await fetch(`${server.url}/v1/scenes`)).status).toBe(200);
  expect((await awaitJob(server, await startJob(server, { base: SMALL }))).state).toBe('succeeded');
}

describe.each([
  ['the CPU', endlessFrame],
  ['the GPU', endlessGpuFrame],
])('a huge frame on %s', (_, request) => {
  test('lets others through, and stops when its client leaves', async () => {
    const renderer = server.renderProcessId();
    const leaving = new AbortController();
    const huge = post('/v1/render', request, leaving.signal).catch(({ name }) => name);
    await untilDrawing(1);
    await expectOthersServed();
    leaving.abort();
    expect(await huge).toBe('AbortError');
    await untilDrawing(0);
    expect(server.renderProcessId()).toBe(renderer);
  });

  test('of a job does too, and stops when that is cancelled', async () => {
    const id = await startJob(server, { base: request, turntable: { frames: 4 } });
    await untilDrawing(1);
    await expectOthersServed();
    expect(await (await postAction(server, id, 'cancel')).json()).toMatchObject({
      frames: { done: 0, failed: 0 },
    });
    await untilDrawing(0);
  });
});

test('a frame that was paused for others has the pixels of one that was not', async () => {
  const long = { ...endlessGpuFrame, width: 256, height: 256 };
  const alone = await imageOf(postRender(server, long));
  let over = false;
  const crowded = imageOf(postRender(server, long)).finally(() => {
    over = true;
  });
  while (!over) await imageOf(postRender(server, SMALL));
  expect((await crowded).data.equals(alone.data)).toBe(true);
});

test('a frame that is measured in a thread gets the figures that its pixels have', async () => {
  const request = { ...SMALL, scene: 'shells', method: 'unsorted', width: 300, height: 300 };
  const [image, exact] = await Promise.all(
    ['unsorted', 'auto'].map((method) => imageOf(postRender(server, { ...request, method }))),
  );
  const maxError = image.data.reduce(
    (most, v, i) => Math.max(most, Math.abs(v - exact.data[i])),
    0,
  );
  const { id } = await awaitJob(server, await startJob(server, { base: request }));
  const [frame] = await framesOf(server, id);
  expect([frame.quality.maxError, maxError > 0]).toEqual([maxError, true]);
  expect((await imageOf(fetch(server.url + frame.image))).data.equals(image.data)).toBe(true);
  const onJobsScale = { view: 'error', heatmap: { max: 64 } };
  const heatmap = await imageOf(postRender(server, { ...request, ...onJobsScale }));
  expect((await imageOf(fetch(server.url + frame.errorImage))).data.equals(heatmap.data)).toBe(
    true,
  );
});

test('frames are drawn even if the cache holds none of their scenes for long', async () => {
  const own = await startTestServer({ sceneCache: 1 });
  onTestFinished(() => own.close());
  const scenes = await Promise.all([...'abcd'].map((tag) => upload(own, squareStl(tag))));
  const frames = [...scenes, ...scenes].map(({ id }) =>
    imageOf(postRender(own, { ...faceOn, scene: id })),
  );
  for (const { centre } of await Promise.all(frames)) expect(centre).not.toEqual([255, 255, 255]);
});

test('an upload that takes too much memory fails alone, and leaves nothing', async () => {
  const bomb = zipOf({ 'bomb.stl': Buffer.alloc(400 * MEGABYTE) });
  await expectProblem(postScene(server, bomb), 413, /300 MB.*--parse-memory/);
  expect(await readdir(join(server.data, 'tmp'))).toEqual([]);
  await upload(server, squareStl('after the bomb'));
});

test('a model that is too large for the adapter is refused, and not stored', async () => {
  // Over 2^30 triangles, by instancing.
  const [many, each] = [5000, 220_000];
  const { json } = triangleGltf();
  const indices = Uint8Array.from({ length: 3 * each }, (_, i) => i % 3);
  const { byteLength } = indices;
  const gltf = {
    ...json,
    scenes: [{ nodes: upTo(many) }],
    nodes: upTo(many).map((x) => ({ mesh: 0, translation: [x, 0, 0] })),
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      ...json.accessors,
      { bufferView: 1, componentType: 5121, count: byteLength, type: 'SCALAR' },
    ],
    bufferViews: [...json.bufferViews, { buffer: 1, byteLength }],
    buffers: [...json.buffers, { byteLength, uri: 'indices.bin' }],
  };
  const form = formOf({ 'a.gltf': JSON.stringify(gltf), 'indices.bin': indices });
  const before = await readdir(join(server.data, 'scenes'));
  await expectProblem(postScene(server, form), 413, 'this adapter');
  expect(await readdir(join(server.data, 'scenes'))).toEqual(before);
});

/** An upload whose parser waits for ever: its file is a named pipe. */
async function hangingUpload(id) {
  const location = join(await scratchFolder(), 'pipe');
  execFileSync('mkfifo', [location]);
  const source = { kind: 'files', id, files: [{ path: 'a.stl', location }], limits: {} };
  /** Resolves once a parser is reading it. */
  const untilRead = async () => {
    const writer = await open(location, 'w');
    onTestFinished(() => writer.close());
  };
  return { source, untilRead };
}

describe.runIf(onLinux)('a reader', () => {
  const parserIds = () => childrenOf(process.pid, 'parser-process.js');

  async function startParsers(options = {}) {
    const others = await parserIds();
    const parsers = new Parsers(options);
    onTestFinished(() => parsers.close());
    const read = (source, signal) => parsers.read(source, async ({ summary }) => summary, signal);
    return { read, ids: async () => (await parserIds()).filter((id) => !others.includes(id)) };
  }

  test('that hangs is ended at the time limit', async () => {
    const { read, ids } = await startParsers({ parseTimeout: 0.5 });
    await expect(read((await hangingUpload('a')).source)).rejects.toThrow(/0.5 s.*--parse-timeout/);
    expect(await ids()).toEqual([]);
  });

  test('that hangs holds up no other, and is ended when its client leaves', async () => {
    const { read, ids } = await startParsers();
    const leaving = new AbortController();
    const hanging = await Promise.all([...'ab'].map(hangingUpload));
    const reads = hanging.map(({ source }) => read(source, leaving.signal).catch(() => 'left'));
    await Promise.all(hanging.map(({ untilRead }) => untilRead()));
    const stuck = await ids();
    const broken = { ...hanging[0].source, files: [{ path: 'a', location: process.argv[1] }] };
    await expect(read(broken)).rejects.toMatchObject({ code: 'unknown-format' });
    leaving.abort();
    expect(await Promise.all(reads)).toEqual(['left', 'left']);
    for (const pid of stuck) await expect.poll(() => isRunning(pid)).toBe(false);
  });

  test('that crashes is tried once more, and then fails its upload alone', async () => {
    const { read, ids } = await startParsers();
    const failure = read((await hangingUpload('a')).source).catch((error) => error);
    const killed = new Set();
    while (killed.size < 2) {
      for (const pid of await ids()) if (!killed.has(pid) && killed.add(pid)) process.kill(pid, 9);
    }
    expect(await failure).toMatchObject({
      code: 'invalid-model',
      message: expect.stringMatching(/tried twice.*SIGKILL/),
    });
    expect((await read({ kind: 'built-in', id: 'planes' })).triangles).toBeGreaterThan(0);
  });
});

test.runIf(onLinux)('a busy render process and a hung parser end with their server', async () => {
  const data = await scratchFolder();
  const flags = ['--adapter', 'llvmpipe', '--port', '0', '--data', data, '--scene-cache', '0.001'];
  const own = await untilServing(launchCli(['serve', ...flags]));
  const { id } = await upload(own, squareStl());
  post('/v1/render', endlessFrame, undefined, own).catch(() => {});
  await untilDrawing(1, own);

  const [file] = (await readdir(join(data, 'scenes', id))).filter((name) => name !== 'scene.json');
  const pipe = join(data, 'scenes', id, file);
  await rm(pipe);
  execFileSync('mkfifo', [pipe]);
  await imageOf(postRender(own, SMALL));
  post('/v1/render', { scene: id }, undefined, own).catch(() => {});
  const writer = await open(pipe, 'w');
  onTestFinished(() => writer.close());

  const parsers = await childrenOf(own.child.pid, 'parser-process.js');
  const children = [await renderProcessOf(own), ...parsers];
  await own.kill();
  for (const pid of children) await expect.poll(() => isRunning(pid)).toBe(false);
});
