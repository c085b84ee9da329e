import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { PellucidClient } from '@pellucid/client';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { decode, expectProblem, imageOf, near } from './testing/http.ts';
import { awaitJob, framesOf, SMALL, startJob } from './testing/jobs.ts';
import { faceOn, formOf, HALF_RED_ON_WHITE, redSquareFiles, squareStl } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

let server: TestServer;
let client: PellucidClient;

beforeAll(async () => {
  server = await startTestServer({ maxMessage: 2000 });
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
