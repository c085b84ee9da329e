import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PellucidClient } from '@pellucid/client';
import { type JobFrame, jobRequestSchema } from '@pellucid/core/protocol';
import { type Column, count, decimals, formatTable, megabytes, ratio } from '@pellucid/report';
import { JobStorage } from '@pellucid/server';
import { Launched } from './launched.ts';
import { thisMachine } from './machine.ts';
import { peakMemory } from './peak-memory.ts';
import type { RunOptions } from './run-options.ts';
import { withScratchFolder } from './scratch.ts';
import type { ServerProcessOptions } from './server-process.ts';
import { withServer } from './service.ts';

/** `largest` is the frames of the largest job. */
type ArchiveOptions = Pick<RunOptions, 'print' | 'progress'> &
  ServerProcessOptions & { largest: number };

const SHARES = [0.01, 0.1, 1];
const BASE = { scene: 'planes', width: 16, height: 16, opacity: 0.5 };

interface Sample {
  frame: JobFrame;
  pictures: Buffer[];
}

interface Row {
  frames: number;
  bytes: number;
  /** For one frame. */
  ms: number;
  peakBytes: number | null;
}

async function renderSample(url: string): Promise<Sample> {
  const { jobs } = new PellucidClient({ url });
  const { id } = await jobs.create({ base: BASE });
  for await (const _ of jobs.events(id));
  const { value: frame } = await jobs.frames(id).next();
  const paths = [frame.image, frame.errorImage];
  const blobs = await Promise.all(paths.map((path) => jobs.image(path)));
  return {
    frame,
    pictures: await Promise.all(blobs.map(async (b) => Buffer.from(await b.arrayBuffer()))),
  };
}

/** Rendering as many would take an hour. Bytes after a PNG's end give each frame files of its own. */
function storeCopies(storage: JobStorage, data: string, sample: Sample, total: number): string {
  const request = jobRequestSchema.parse({ base: BASE, turntable: { frames: total } });
  const job = storage.jobs.create({ request, total });
  const { stats, adapter } = sample.frame;
  for (let index = 0; index < total; index++) {
    const [image, errorImage] = sample.pictures.map((picture) => {
      const bytes = Buffer.concat([picture, Buffer.from(`${job} ${index}`)]);
      const name = `${createHash('sha256').update(bytes).digest('hex')}.png`;
      writeFileSync(join(data, 'images', name), bytes);
      return name;
    });
    const details = { stats: stats ?? undefined, adapter: adapter ?? undefined };
    const outcome = { state: 'succeeded', image, errorImage, ...details } as const;
    storage.jobs.addOutcome({ job, index, position: index }, outcome);
  }
  return job;
}

async function download(url: string, job: string): Promise<{ bytes: number; ms: number }> {
  const start = performance.now();
  const { body } = await new PellucidClient({ url }).jobs.download(job, 'archive.zip');
  let bytes = 0;
  const write = (chunk: Uint8Array) => {
    bytes += chunk.length;
  };
  await body?.pipeTo(new WritableStream({ write }));
  return { bytes, ms: performance.now() - start };
}

const columnsFor = (first: Row): Column<Row>[] => [
  { title: 'Frames', cell: (row) => count(row.frames) },
  { title: 'Archive MB', cell: (row) => megabytes(1)(row.bytes) },
  { title: 'ms a frame', cell: (row) => decimals(3)(row.ms) },
  { title: 'Of the first', cell: (row) => ratio(row.ms / first.ms) },
  { title: 'Server peak MB', cell: (row) => megabytes(0)(row.peakBytes) },
];

/** How the time to download a job's archive follows the job's size. */
export async function runArchiveBench(options: ArchiveOptions) {
  const { cli, adapter, print, progress } = options;
  const machine = thisMachine();
  const sizes = SHARES.map((share) => Math.ceil(share * options.largest));
  const sample = await withServer(options, ({ url }) => renderSample(url));
  return withScratchFolder(async (data) => {
    progress(`storing jobs of ${sizes.map(count).join(', ')} frames`);
    const storage = await JobStorage.open(data);
    await storage.swept;
    const jobs = sizes.map((total) => storeCopies(storage, data, sample, total));
    await storage.close();

    const flags = ['--port', '0', '--data', data, ...(adapter ? ['--adapter', adapter] : [])];
    const command = [process.execPath, cli, 'serve', ...flags];
    const [server, [, url]] = await Launched.start(command, /ready at (\S+)\n/);
    const rows: Row[] = [];
    try {
      // The server checks every stored image once after its start, which the first download shares.
      await download(url, jobs[jobs.length - 1]);
      for (const [at, frames] of sizes.entries()) {
        progress(`downloading ${count(frames)} frames`);
        const { bytes, ms } = await download(url, jobs[at]);
        rows.push({ frames, bytes, ms: ms / frames, peakBytes: await peakMemory(server.pid) });
      }
    } finally {
      await server.kill();
    }
    const { cpu, cores, node } = machine;
    print(`${cpu}, ${cores} cores, Node ${node}; frames of ${BASE.width}x${BASE.height}`);
    print(formatTable(columnsFor(rows[0]), rows));
    return { machine, rows };
  });
}
