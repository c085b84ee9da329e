import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PellucidClient } from '@pellucid/client';
import { restore } from '@pellucid/server/backup';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchCli, scratchFolder } from './testing/cli.ts';
import { imageOf, postRender, upload } from './testing/http.ts';
import { awaitJob, deleteJob, getJson, postAction, SMALL, startJob } from './testing/jobs.ts';
import { faceOn, formOf, redSquareFiles } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

let server: TestServer;
let folder: string;
let file: string;

const pellucid = (...args) => launchCli(args).ended;

beforeAll(async () => {
  server = await startTestServer();
  folder = await mkdtemp(join(tmpdir(), 'pellucid-backup-'));
  file = join(folder, 'backup.tar');
});
afterAll(async () => {
  await server?.close();
  await rm(folder, { recursive: true });
});

test('a backup that is taken while jobs run and are deleted restores whole, and goes on', async () => {
  const request = { ...faceOn, scene: (await upload(server, formOf(redSquareFiles))).id };
  const picture = await imageOf(postRender(server, request));
  const { token } = await new PellucidClient({ url: server.url }).shares.create({
    scene: request.scene,
  });
  const long = await startJob(server, { base: SMALL, turntable: { frames: 5000 }, compare: false });
  await awaitJob(server, long, ({ frames }) => frames.done > 2);

  let ended = false;
  const saving = pellucid('backup', '-o', file, '--data', server.data).finally(
    () => (ended = true),
  );
  for (let shade = 100_000; !ended; shade++) {
    const id = await startJob(server, {
      base: { ...SMALL, background: `#${shade}` },
      compare: false,
    });
    await awaitJob(server, id);
    await deleteJob(server, id);
  }
  expect(await saving).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('1 scene and'),
    stderr: '',
  });
  await postAction(server, long, 'cancel');

  const data = join(folder, 'restored');
  expect(await pellucid('restore', file, '--data', data)).toMatchObject({ code: 0, stderr: '' });
  const logged = [];
  const twin = await startTestServer({ data, log: (line) => logged.push(line) });
  onTestFinished(twin.close);
  const { frames: restored } = await getJson(twin, `/v1/jobs/${long}`);
  await awaitJob(twin, long, ({ frames }) => frames.done > restored.done + 1);
  await postAction(twin, long, 'cancel');
  for (const { id, frames } of (await getJson(twin, '/v1/jobs')).items) {
    const { items } = await getJson(twin, `/v1/jobs/${id}/frames?limit=1000`);
    const done = items.filter(({ image }) => image);
    expect(done.length).toBeGreaterThanOrEqual(Math.min(frames.done, 1000));
    for (const { image } of done) await imageOf(fetch(twin.url + image));
  }
  const visit = postRender(twin, request, { authorization: `Bearer ${token}` });
  expect((await imageOf(visit)).data).toEqual(picture.data);
  expect(logged).toEqual([]);
});

test('a restore overwrites nothing', async () => {
  await expect(restore(file, server.data)).rejects.toThrow('another Pellucid server is using it');
  await expect(restore(file, join(folder, 'restored'))).rejects.toThrow('holds data already');
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  [
    'changed',
    (bytes) => Buffer.from(bytes.toString('latin1').replace('Kd 1 0 0', 'Kd 0 1 0'), 'latin1'),
  ],
  ['something else', () => 'not a backup'],
])('a file that is %s restores nothing', async (_how, spoil) => {
  const scratch = await scratchFolder();
  const [spoilt, data] = ['spoilt.tar', 'data'].map((name) => join(scratch, name));
  await writeFile(spoilt, spoil(await readFile(file)));
  await expect(restore(spoilt, data)).rejects.toThrow(/cannot restore/);
  expect((await readdir(data)).sort()).toEqual(['server.lock', 'tmp']);
});
