import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { PellucidClient } from '@pellucid/client';
import sharp from 'sharp';
import { isRunning } from '../launched.ts';
import type { Cluster } from './cluster.ts';
import { FRAME_SIZE, type PostedJob, type Users } from './users.ts';

/** How long tidying up in the background may take. */
const SETTLE_MS = 20_000;

const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');
const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());

function* compare(what: string, promised: unknown[], found: unknown[]): Generator<string> {
  const [wanted, had] = [new Set(promised), new Set(found)];
  for (const item of wanted) if (!had.has(item)) yield `${what} ${item} is lost`;
  for (const item of had) if (!wanted.has(item)) yield `${what} ${item} was never asked for`;
  if (had.size < found.length) yield `some ${what} is doubled`;
}

async function* auditScenes(client: PellucidClient, data: string, { uploads }: Users) {
  const stored = (await client.scenes()).filter(({ builtIn }) => !builtIn);
  const ids = (scenes: { id: string }[]) => scenes.map(({ id }) => id);
  yield* compare('scene', ids(uploads), ids(stored));
  for (const { id, data: model, triangles } of uploads) {
    const hash = sha256(await bytesOf(model));
    const kept = await readFile(join(data, 'scenes', id, hash)).catch(() => Buffer.alloc(0));
    if (sha256(kept) !== hash) yield `the file of scene ${id} is not as it was sent`;
    if (stored.find((scene) => scene.id === id)?.triangles !== triangles) {
      yield `scene ${id} has not all of its ${triangles} triangles`;
    }
  }
}

/** Whether an image decodes whole, has this background in its corner, and the model in its middle. */
async function shows(image: Uint8Array, background: string): Promise<boolean> {
  const pixels = await sharp(image)
    .raw()
    .toBuffer()
    .catch(() => Buffer.alloc(0));
  const colourAt = (pixel: number) => `#${pixels.toString('hex', 3 * pixel, 3 * pixel + 3)}`;
  const middle = (FRAME_SIZE / 2) * (FRAME_SIZE + 1);
  const isWhole = pixels.length === 3 * FRAME_SIZE ** 2;
  return isWhole && colourAt(0) === background && colourAt(middle) !== background;
}

async function* auditJob({ jobs }: PellucidClient, job: PostedJob, images: Set<string>) {
  const { id, backgrounds, announced } = job;
  const { state, frames } = await jobs.get(id);
  if (state !== 'succeeded' || frames.done !== backgrounds.length) {
    yield `job ${id} is ${state}, with ${frames.done} of ${backgrounds.length} frames`;
  }
  yield* compare(`event of job ${id} for frame`, [...backgrounds.keys()], announced);
  for await (const { index, image, errorImage } of jobs.frames(id)) {
    if (!image || !errorImage) continue;
    const pictures = [
      await bytesOf(await jobs.image(image)),
      await bytesOf(await jobs.image(errorImage)),
    ];
    for (const picture of pictures) images.add(`${sha256(picture)}.png`);
    if (!(await shows(pictures[0], backgrounds[index]))) {
      yield `frame ${index} of job ${id} has the wrong image`;
    }
  }
}

/** What is left over, once there has been time to tidy up. */
async function leftovers(find: () => Promise<string[]>): Promise<string[]> {
  for (const end = performance.now() + SETTLE_MS; ; await delay(250)) {
    const found = await find();
    if (found.length === 0 || performance.now() > end) return found;
  }
}

/** Every way in which what the cluster holds differs from what its users were promised. */
export async function audit(cluster: Cluster, users: Users): Promise<string[]> {
  const { url, server, workers, redis, disks, folders } = cluster;
  const client = new PellucidClient({ url });
  const data = disks.reach(folders.data);
  const services = [server, ...workers, redis];
  const findings = [
    ...users.complaints,
    ...services.flatMap(({ name, crashes }) =>
      crashes.map((last) => `${name} ended unasked: ${last}`),
    ),
  ];
  if (server.pids.length === 0) return findings;

  for await (const finding of auditScenes(client, data, users)) findings.push(finding);
  const listed: string[] = [];
  for await (const { id } of client.jobs.list()) listed.push(id);
  findings.push(
    ...compare(
      'job',
      users.jobs.map(({ id }) => id),
      listed,
    ),
  );
  const images = new Set<string>();
  for (const job of users.jobs.filter(({ id }) => listed.includes(id))) {
    for await (const finding of auditJob(client, job, images)) findings.push(finding);
  }

  const untidy = await leftovers(async () => {
    const orphans = services.flatMap((service) => service.orphans);
    const running = await Promise.all(orphans.map(isRunning));
    const able = (await client.workers()).filter(({ state }) => state !== 'lost');
    return [
      ...compare('image file', [...images], await readdir(join(data, 'images'))),
      ...(await readdir(join(data, 'tmp'))).map((name) => `tmp/${name} is left behind`),
      ...orphans.filter((_, at) => running[at]).map((pid) => `process ${pid} outlived its parent`),
      ...compare(
        'worker',
        ['server', ...workers.map(({ name }) => name)],
        able.map(({ name }) => name),
      ),
    ];
  });
  return [...findings, ...untidy];
}
