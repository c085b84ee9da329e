import { spawnSync } from 'node:child_process';
import { readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seededRandom } from '../packages/core/src/scene/random.ts';
import { launchCli, scratchFolder, untilServing } from './testing/cli.ts';
import { expectProblem, imageOf, postRender, postScene, upload } from './testing/http.ts';
import {
  allEventsOf,
  awaitJob,
  eventsOf,
  framesOf,
  getJob,
  postAction,
  SMALL,
  startJob,
  upTo,
  wholeImagesIn,
} from './testing/jobs.ts';
import { squareStl } from './testing/models.ts';

function serve(data, wrapper = []) {
  const flags = ['--adapter', 'llvmpipe', '--port', '0', '--data', data, '--min-free', '0'];
  return untilServing(launchCli(['serve', ...flags], { wrapper }));
}

test('a job survives ten SIGKILLs of the server', async () => {
  const [KILLS, TOTAL] = [10, 3000];
  const random = seededRandom(5);
  const data = await scratchFolder();
  let server = await serve(data);
  // Far more frames than can be rendered between the kills, however slow this process is.
  const endless = await startJob(server, { base: SMALL, turntable: { frames: TOTAL } });
  const id = await startJob(server, { base: SMALL, turntable: { frames: 50 } });

  const seen = [];
  for (let kill = 0; kill < KILLS; kill++) {
    const { frames } = await getJob(server, endless);
    const goal = frames.done + 1 + Math.floor(random() * 3);
    for await (const event of eventsOf(server, endless, seen.at(-1)?.number)) {
      seen.push(event);
      if (event.frames.done >= goal) break;
    }
    // Not a wait for anything: it moves the kill to some point within a frame.
    await new Promise((resolve) => setTimeout(resolve, random() * 20));
    await server.kill();
    await wholeImagesIn(data);
    server = await serve(data);
  }

  const { frames: counts } = await (await postAction(server, endless, 'cancel')).json();
  const events = await allEventsOf(server, endless);
  expect(events.slice(0, seen.length)).toEqual(seen);
  expect(new Set(events.flatMap(({ frame }) => frame?.index ?? [])).size).toBe(counts.done);
  expect(events.filter(({ frame }) => frame)).toHaveLength(counts.done);

  expect(await awaitJob(server, id)).toMatchObject({ state: 'succeeded', frames: { done: 50 } });
  const indices = (await allEventsOf(server, id)).flatMap(({ frame }) => frame?.index ?? []);
  expect(indices.sort((a, b) => a - b)).toEqual(upTo(50));
  const frames = [...(await framesOf(server, id)), ...(await framesOf(server, endless))];
  const used = new Set();
  for (const path of frames.flatMap(({ image, errorImage }) =>
    image ? [image, errorImage] : [],
  )) {
    const response = await fetch(server.url + path);
    used.add(`${JSON.parse(response.headers.get('etag'))}.png`);
    expect((await imageOf(response)).width).toBe(16);
  }
  await expect.poll(async () => new Set(await readdir(join(data, 'images')))).toEqual(used);
});

/** A command that mounts a small file system on `folder`, seen only by the command after it. */
const onSmallDisk = (folder) => [
  ...['unshare', '--user', '--map-root-user', '--mount', 'sh', '-c'],
  ...['mount -t tmpfs -o size=4m tmpfs "$0" && exec "$@"', folder],
];

const mayMount = spawnSync('unshare', [...onSmallDisk(tmpdir()).slice(1), 'true']).status === 0;

async function expectDiskFull(server, request, stored) {
  const job = await awaitJob(server, await startJob(server, request));
  expect(job.state).toBe('failed');
  const failed = (await framesOf(server, job.id)).filter(({ state }) => state !== 'succeeded');
  expect(failed).toHaveLength(job.frames.failed);
  for (const { error } of failed) {
    expect(error).toMatchObject({
      code: 'disk-full',
      detail: expect.stringMatching('disk is full'),
    });
  }
  const [frame] = await framesOf(server, stored.id);
  expect(await imageOf(fetch(server.url + frame.image))).toEqual(
    await imageOf(postRender(server, frame.request)),
  );
  return job;
}

test.skipIf(!mayMount)('a full file system fails frames and harms nothing', async () => {
  const data = await scratchFolder();
  const server = await serve(data, onSmallDisk(data));
  const disk = `/proc/${server.child.pid}/root${data}`;
  const stored = await awaitJob(server, await startJob(server, { base: SMALL }));
  const scene = await upload(server, squareStl());
  const before = await wholeImagesIn(disk);
  const filler = join(disk, 'filler');
  await expect(writeFile(filler, Buffer.alloc(4 * 2 ** 20))).rejects.toThrow('ENOSPC');

  const request = { base: { ...SMALL, background: '#000000' }, turntable: { frames: 40 } };
  const { id } = await expectDiskFull(server, request, stored);
  // A few frames may have fitted in the room that the database's log gave up.
  const after = await wholeImagesIn(disk);
  expect(after).toEqual(expect.arrayContaining(before));
  expect(await readdir(join(disk, 'images'))).toHaveLength(after.length);

  await expectProblem(postScene(server, Buffer.alloc(2 ** 21)), 507, 'disk is full');
  const unannounced = { duplex: 'half' };
  const stream = new Blob([Buffer.alloc(2 ** 21)]).stream();
  await expectProblem(postScene(server, stream, unannounced), 507, 'disk is full');
  expect(await readdir(join(disk, 'tmp'))).toEqual([]);
  expect((await fetch(`${server.url}/v1/scenes/${scene.id}`, { method: 'DELETE' })).status).toBe(
    204,
  );

  await rm(filler);
  await postAction(server, id, 'retry');
  expect(await awaitJob(server, id)).toMatchObject({ state: 'succeeded', frames: { done: 40 } });
});

test('an image over a file size limit fails its frame, and leaves no part behind', async () => {
  const data = await scratchFolder();
  // 256 blocks of 512 bytes: the database's log reaches the limit too.
  const server = await serve(data, ['sh', '-c', 'ulimit -f 256 && exec "$@"', 'sh']);
  const stored = await awaitJob(
    server,
    await startJob(server, { base: SMALL, turntable: { frames: 10 } }),
  );
  expect(stored.state).toBe('succeeded');
  const before = await wholeImagesIn(data);
  const base = { scene: 'needle-tree', method: 'unsorted', format: 'jpeg', quality: 100 };
  await expectDiskFull(server, { base: { ...base, width: 800, height: 800 } }, stored);
  expect((await readdir(join(data, 'images'))).sort()).toEqual(before);
  await expectProblem(postScene(server, Buffer.alloc(2 ** 20)), 507, /EFBIG.*disk is full/);
});
