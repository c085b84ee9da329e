import { readdir, readFile, statfs } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MEGABYTE } from '@pellucid/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from './testing/cli.ts';
import { expectProblem, imageOf, metricOf, postRender, postScene, upload } from './testing/http.ts';
import {
  awaitJob,
  deleteJob,
  framesOf,
  postAction,
  postJob,
  SMALL,
  startJob,
} from './testing/jobs.ts';
import { endlessFrame, faceOn, squareStl } from './testing/models.ts';
import { startTestServer } from './testing/server.ts';

const DAY = 24 * 60 * 60;

async function start(options) {
  const server = await startTestServer(options);
  onTestFinished(() => server.close());
  return server;
}

const statusOf = async ({ url }, path, init = {}) => (await fetch(url + path, init)).status;
const paddedSquare = (tag, bytes) => squareStl(tag).padEnd(bytes, '\n');

test('below the floor of free space nothing new is stored, and frames are still drawn', async () => {
  const { blocks, bsize } = await statfs(tmpdir());
  const server = await start({ minFree: blocks * bsize });
  await expectProblem(postScene(server, squareStl()), 507, /disk is full.*--min-free/);
  await expectProblem(postJob(server, { base: SMALL }), 507, '--min-free');
  await imageOf(postRender(server, SMALL));
  expect(await metricOf(server, 'disk_floor_bytes')).toBe(blocks * bsize);
  expect(await metricOf(server, 'disk_free_bytes')).toBeLessThan(blocks * bsize);
});

test('a quota binds uploads and jobs, across a restart, until something is deleted', async () => {
  const options = { data: await scratchFolder(), maxData: 3 * MEGABYTE };
  let server = await start(options);
  const { id: scene } = await upload(server, paddedSquare('large', 2 * MEGABYTE));
  await server.close();
  server = await start(options);
  const used = await metricOf(server, 'data_bytes');
  expect(used / MEGABYTE).toBeCloseTo(2, 0);

  const second = paddedSquare('second', 1.5 * MEGABYTE);
  await expectProblem(postScene(server, second), 507, /quota of 3 MB.*--max-data/);
  const unannounced = new Blob([second]).stream();
  await expectProblem(postScene(server, unannounced, { duplex: 'half' }), 507, '--max-data');
  expect(await readdir(join(options.data, 'tmp'))).toEqual([]);
  expect(await metricOf(server, 'data_bytes')).toBe(used);

  const base = { ...SMALL, scene: 'shells', format: 'jpeg', quality: 100, width: 256, height: 256 };
  const job = await awaitJob(server, await startJob(server, { base, turntable: { frames: 30 } }));
  const errors = (await framesOf(server, job.id)).flatMap(({ error }) => error?.code ?? []);
  expect([job.state, job.frames.done > 0]).toEqual(['failed', true]);
  expect(new Set(errors)).toEqual(new Set(['disk-full']));

  await statusOf(server, `/v1/scenes/${scene}`, { method: 'DELETE' });
  await postAction(server, job.id, 'retry');
  expect((await awaitJob(server, job.id)).state).toBe('succeeded');
  await deleteJob(server, job.id);
  expect(await metricOf(server, 'data_bytes')).toBeLessThan(used - 1.9 * MEGABYTE);
  await upload(server, second);
});

test('stopped jobs and unused scenes expire, but only when asked, and nothing else does', async () => {
  const data = await scratchFolder();
  vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  let server = await start({ data });
  const restartAfter = async (days, options) => {
    await server.close();
    vi.setSystemTime(Date.now() + days * DAY * 1000);
    server = await start({ data, ...options });
  };
  const scenes = ['idle', 'drawn', 'awaited'].map((tag) => upload(server, squareStl(tag)));
  const [idle, drawn, awaited] = (await Promise.all(scenes)).map(({ id }) => id);
  const { id: old } = await awaitJob(server, await startJob(server, { base: SMALL }));
  const axes = { scene: ['hairball', awaited] };
  const running = await startJob(server, { base: { ...endlessFrame, samples: 4 }, axes });

  // Its age alone is not held against a scene whose use was not being noted.
  await restartAfter(100, { sceneExpiry: 10 * DAY });
  vi.setSystemTime(Date.now() + 6 * DAY * 1000);
  await imageOf(postRender(server, { ...faceOn, scene: drawn }));
  expect(await statusOf(server, `/v1/scenes/${idle}`)).toBe(200);
  expect(await statusOf(server, `/v1/jobs/${old}`)).toBe(200);
  const { id: recent } = await awaitJob(
    server,
    await startJob(server, { base: { ...SMALL, width: 9 } }),
  );

  await restartAfter(6, { sceneExpiry: 10 * DAY, jobExpiry: 10 * DAY });
  await expect.poll(() => readFile(join(data, 'scenes-used.json'), 'utf8')).not.toContain(idle);
  expect((await readdir(join(data, 'scenes'))).sort()).toEqual([drawn, awaited].sort());
  const jobs = [old, recent, running].map((id) => statusOf(server, `/v1/jobs/${id}`));
  expect(await Promise.all(jobs)).toEqual([404, 200, 200]);
  expect(await readdir(join(data, 'images'))).toHaveLength(2);
});
