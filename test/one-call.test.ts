import { execFile } from 'node:child_process';
import { copyFile, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { PellucidClient } from '@pellucid/client';
import { build } from 'esbuild';
import { generateSource } from 'oazapfts';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { decode, expectProblem, imageOf, near, postRender, whileFrozen } from './testing/http.ts';
import { awaitJob, framesOf, SMALL, startJob } from './testing/jobs.ts';
import { faceOn, formOf, HALF_RED_ON_WHITE, redSquareFiles, squareStl } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

const TSC = fileURLToPath(new URL('../node_modules/typescript/bin/tsc', import.meta.url));

let server: TestServer;
let client: PellucidClient;

beforeAll(async () => {
  server = await startTestServer({ maxMessage: 2000, slowMs: 0 });
  client = new PellucidClient({ url: server.url });
});
afterAll(() => server?.close());

describe('a form', () => {
  function post(files, ...requests) {
    const body = formOf(files);
    for (const request of requests) body.append('request', request);
    return fetch(`${server.url}/v1/render`, { method: 'POST', body });
  }
  const square = { 'square.stl': squareStl() };

  async function expectNothingKept() {
    for (const folder of ['scenes', 'tmp']) {
      expect(await readdir(join(server.data, folder))).toEqual([]);
    }
  }

  test.each([
    ['a field', JSON.stringify(faceOn)],
    ['a file', new Blob([JSON.stringify(faceOn)], { type: 'application/json' })],
    ['a file in UTF-16', new Blob([Buffer.from(`\ufeff${JSON.stringify(faceOn)}`, 'utf16le')])],
  ])('with its request as %s gives the picture, and is not stored', async (_kind, request) => {
    expect((await imageOf(post(redSquareFiles, request))).centre).toEqual(near(HALF_RED_ON_WHITE));
    await expectNothingKept();
  });

  test('needs no request', async () => {
    expect(await imageOf(post(square))).toMatchObject({ width: 1024, height: 768 });
  });

  test('from the client tells what the reader skipped', async () => {
    const file = { name: 'square.obj', data: Buffer.from(redSquareFiles['square.obj']) };
    const { image, stats, warnings } = await client.renderFiles(file, faceOn);
    expect(await decode(image)).toMatchObject({ width: 16 });
    expect(stats.encodeMs).toBeGreaterThan(0);
    expect(warnings).toContainEqual(expect.stringContaining('red.mtl'));
  });

  test.each([
    [400, 'leave it out', square, ['{"scene": "planes"}']],
    [400, 'opacty', square, ['{"opacty": 1}']],
    [400, '"request" is not valid JSON', square, ['{']],
    [400, 'JSON object', square, ['null']],
    [400, 'two fields', square, ['{}', '{}']],
    [400, 'empty', {}, ['{}']],
    [413, '--max-message', square, [' '.repeat(3000)]],
    [415, 'notes.txt', { 'notes.txt': 'no model' }, []],
  ])('is refused with a %i that says "%s"', async (status, cause, files, requests) => {
    await expectProblem(post(files, ...requests), status, cause);
    await expectNothingKept();
  });
});

test('a client that is generated from the OpenAPI document compiles, and does a whole task', async () => {
  const document = await (await fetch(`${server.url}/openapi.json`)).json();
  const ids = Object.values(document.paths).flatMap((path) =>
    Object.values(path).map(({ operationId }) => operationId),
  );
  expect(ids).not.toContain(undefined);
  expect(new Set(ids).size).toBe(ids.length);

  // Within the tests' package, where the generated code finds its runtime.
  const folder = await mkdtemp(
    fileURLToPath(new URL('./node_modules/.generated-', import.meta.url)),
  );
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'api.ts'), await generateSource(document));
  await copyFile(
    new URL('./testing/generated-client-task.ts', import.meta.url),
    join(folder, 'task.ts'),
  );
  const flags = '--ignoreConfig --strict --skipLibCheck --module preserve --target es2022 task.ts';
  const compiled = await promisify(execFile)(process.execPath, [TSC, ...flags.split(' ')], {
    cwd: folder,
  }).catch((error) => error);
  expect(compiled.stdout).toBe('');

  const outfile = join(folder, 'task.mjs');
  await build({ entryPoints: [join(folder, 'task.ts')], outfile, bundle: true, format: 'esm' });
  const { runTask } = await import(outfile);
  const outcome = await runTask(server.url, new Blob([squareStl()]));
  expect(outcome).toEqual({
    triangles: 2,
    method: 'k-plus',
    layers: 1,
    frames: 2,
    shared: true,
    refusal: 'not-found',
  });
});

test('a slow upload tells its progress, and is converted once', async () => {
  const file = { name: 'slow.stl', data: Buffer.from(squareStl('slow')) };
  const told = [];
  const [uploading] = await whileFrozen(server, async () => {
    const answer = client.upload(file, { onReading: ({ stage }) => told.push(stage) });
    await expect.poll(() => told).toContain('waiting');
    return [answer];
  });
  const { id } = await uploading;

  // Without its original, only the kept conversion can give a new render process the scene.
  const folder = join(server.data, 'scenes', id);
  await rm(
    join(
      folder,
      (await readdir(folder)).find((name) => name.startsWith(id)),
    ),
  );
  process.kill(server.renderProcessId(), 'SIGKILL');
  await imageOf(postRender(server, { ...faceOn, scene: id }));
  await client.deleteScene(id);
});

test.each([true, false])(
  'a job with repeats and compare: %s keeps the median time',
  async (compare) => {
    const id = await startJob(server, {
      base: { ...SMALL, width: 300, height: 300 },
      repeats: 3,
      compare,
    });
    await awaitJob(server, id);
    const [{ stats, quality }] = await framesOf(server, id);
    expect(stats.renderTimesMs).toHaveLength(3);
    expect(stats.renderMs).toBe(stats.renderTimesMs.toSorted((a, b) => a - b)[1]);
    expect(quality?.maxError).toBe(compare ? 0 : undefined);
  },
);

test('a job with compare: false has images, and no measures of error', async () => {
  const job = { base: SMALL, axes: { method: ['auto', 'reference'] }, compare: false };
  const id = await startJob(server, job);
  expect((await awaitJob(server, id)).state).toBe('succeeded');
  for (const frame of await framesOf(server, id)) {
    expect(frame).toMatchObject({ errorImage: null, quality: null });
    expect((await imageOf(fetch(server.url + frame.image))).width).toBe(16);
  }
  const path = `${server.url}/v1/jobs/${id}/frames/0/error-image`;
  await expectProblem(fetch(path), 404, 'compare: false');
  const download = async (file) => (await client.jobs.download(id, file)).text();
  expect(await download('report')).toContain('</html>');
  expect(await download('archive.zip')).toMatch(/images\/0-planes/);
  expect(await download('archive.zip')).not.toMatch(/errors\/0/);
});
