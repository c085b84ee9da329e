import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { decode, imageOf, postRender } from '../testing/http.ts';
import { awaitJob, framesOf, getJob, getJson, postAction, startJob } from '../testing/jobs.ts';
import { startTestServer, type TestServer } from '../testing/server.ts';

const folder = mkdtempSync(join(tmpdir(), 'pellucid-released-'));
const archive = fileURLToPath(new URL('./0.1.0/data-folder.tar.gz', import.meta.url));
execFileSync('tar', ['-xzf', archive, '--no-same-owner', '-C', folder]);
const answers = JSON.parse(readFileSync(join(folder, 'answers.json'), 'utf8'));
const { scenes, finished, unfinished } = answers;

const logged = [];
let server: TestServer;

beforeAll(async () => {
  server = await startTestServer({ data: join(folder, 'data'), log: (line) => logged.push(line) });
});

afterAll(async () => {
  await server?.close();
  await rm(folder, { recursive: true, force: true });
});

async function download(path) {
  const response = await fetch(server.url + path);
  expect(response.status, path).toBe(200);
  return Buffer.from(await response.arrayBuffer());
}

async function expectFramesKept({ job, frames, images }) {
  const today = await framesOf(server, job.id);
  expect(frames.map(({ index }) => today[index])).toMatchObject(frames);
  for (const [path, sha256] of Object.entries(images)) {
    const hash = createHash('sha256').update(await download(path));
    expect(hash.digest('hex'), path).toBe(sha256);
  }
}

test('every scene and job is listed, and nothing is complained of', async () => {
  const idsAt = async (path) => (await getJson(server, path)).items.map(({ id }) => id);
  const uploads = scenes.map(({ scene }) => scene.id);
  expect(await idsAt('/v1/scenes')).toEqual(expect.arrayContaining(uploads));
  const jobs = [...finished, unfinished].map(({ job }) => job.id);
  expect(await idsAt('/v1/jobs')).toEqual(jobs.reverse());
  expect(logged).toEqual([]);
});

test.each(scenes)('$scene.name keeps its record and picture', async ({ scene, request, image }) => {
  expect(await getJson(server, `/v1/scenes/${scene.id}`)).toMatchObject(scene);
  const { data: old } = await decode(Buffer.from(image, 'base64'));
  const { data } = await imageOf(postRender(server, request));
  expect(data.length).toBe(old.length);
  // Each picture is within a step of the truth. Another rasteriser may differ at an edge's pixel.
  const changed = data.filter((value, i) => Math.abs(value - old[i]) > 2);
  expect(changed.length / 3).toBeLessThanOrEqual(2);
});

test.each(finished)('the job that $job.state is whole', async (kept) => {
  const { job, request, events } = kept;
  expect(await getJob(server, job.id)).toMatchObject(job);
  await expectFramesKept(kept);
  expect(String(await download(`/v1/jobs/${job.id}/events`))).toBe(events);
  expect(await startJob(server, request, { 'idempotency-key': request.name })).toBe(job.id);

  const csv = String(await download(`/v1/jobs/${job.id}/results.csv`));
  expect(csv.trim().split('\n')).toHaveLength(1 + job.frames.total);
  expect(csv).not.toMatch(/undefined|NaN/);
  expect(String(await download(`/v1/jobs/${job.id}/report`))).toContain('</html>');
  expect(String(await download(`/v1/jobs/${job.id}/archive.zip`))).toContain('status.json');
});

test('the job that was under way goes on to its end, and keeps the frames that it had', async () => {
  const { id, frames } = unfinished.job;
  expect(frames.done).toBeLessThan(frames.total);
  const ended = await awaitJob(server, id);
  expect(ended).toMatchObject({ state: 'succeeded', frames: { done: frames.total } });
  await expectFramesKept(unfinished);
});

test('the cancelled job can be retried', async () => {
  const { id } = finished.find(({ job }) => job.state === 'cancelled').job;
  expect((await postAction(server, id, 'retry')).status).toBe(202);
  expect((await awaitJob(server, id)).state).toBe('succeeded');
});
