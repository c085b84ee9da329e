import { openAsBlob } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { PellucidClient } from '@pellucid/client';
import { type Column, count, decimals, formatTable, ratio } from '@pellucid/report';
import { thisMachine } from '../machine.ts';
import { familyPeakMemory } from '../peak-memory.ts';
import type { RunOptions } from '../run-options.ts';
import { withScratchFolder } from '../scratch.ts';
import {
  type ServerProcess,
  type ServerProcessOptions,
  withServerProcess,
} from '../server-process.ts';
import { type ParserRow, timeParsers } from './parsers.ts';
import { Terrain } from './terrain-files.ts';

type Options = Pick<RunOptions, 'print' | 'progress'> & ServerProcessOptions;

interface UploadRow {
  triangles: number;
  uploadMs: number;
  /** How far the upload raised the peak memory of the server and its render process. */
  addedBytes: number | null;
  worstHealthMs: number;
}

const TRIANGLES = [500_000, 1_500_000, 5_000_000];
const PROBE_GAP_MS = 10;

const megabytes = (bytes: number | null) =>
  bytes === null ? null : count(Math.round(bytes / 2 ** 20));

const PARSER_COLUMNS: Column<ParserRow>[] = [
  { title: 'Format', cell: (row) => row.format },
  { title: 'MB', cell: (row) => megabytes(row.bytes) },
  { title: 'Pellucid, ms', cell: (row) => decimals(0)(row.pellucidMs) },
  { title: 'three.js, ms', cell: ({ threeMs }) => (threeMs ? decimals(0)(threeMs) : null) },
  { title: 'Speed-up', cell: (row) => (row.threeMs ? ratio(row.threeMs / row.pellucidMs) : null) },
];

const UPLOAD_COLUMNS: Column<UploadRow>[] = [
  { title: 'Triangles', cell: (row) => count(row.triangles) },
  { title: 'Seconds', cell: (row) => decimals(2)(row.uploadMs / 1000) },
  { title: 'µs a triangle', cell: (row) => decimals(2)((1000 * row.uploadMs) / row.triangles) },
  { title: 'Added MB', cell: (row) => megabytes(row.addedBytes) },
  {
    title: 'Bytes a triangle',
    cell: (row) => (row.addedBytes === null ? null : decimals(0)(row.addedBytes / row.triangles)),
  },
  { title: 'Worst /healthz, ms', cell: (row) => decimals(0)(row.worstHealthMs) },
];

async function healthMs(url: string): Promise<number> {
  const start = performance.now();
  const response = await fetch(`${url}/healthz`);
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`/healthz answered ${response.status}`);
  return performance.now() - start;
}

async function worstHealthUntil(url: string, done: AbortSignal): Promise<number> {
  let worst = 0;
  while (!done.aborted) {
    worst = Math.max(worst, await healthMs(url));
    await setTimeout(PROBE_GAP_MS);
  }
  return worst;
}

/** A parser that has grown large ends with its upload, and its peak can be read only until then. */
async function peakUntil(processId: number | undefined, done: AbortSignal): Promise<number> {
  let peak = 0;
  while (!done.aborted) {
    await setTimeout(PROBE_GAP_MS);
    peak = Math.max(peak, (await familyPeakMemory(processId)) ?? 0);
  }
  return peak;
}

async function timeUpload({ url, processId }: ServerProcess, data: Blob): Promise<UploadRow> {
  await healthMs(url);
  const before = await familyPeakMemory(processId);
  const done = new AbortController();
  const start = performance.now();
  const [{ triangles }, worstHealthMs, after] = await Promise.all([
    new PellucidClient({ url }).upload({ name: 'terrain.ply', data }).finally(() => done.abort()),
    worstHealthUntil(url, done.signal),
    peakUntil(processId, done.signal),
  ]);
  const uploadMs = performance.now() - start;
  return { triangles, uploadMs, addedBytes: before && after - before, worstHealthMs };
}

/** From a file, so that copying the body does not hold up the probes in this process. */
function uploadToFreshServer(triangles: number, options: Options): Promise<UploadRow> {
  return withScratchFolder(async (folder) => {
    const path = join(folder, 'terrain.ply');
    await writeFile(path, new Terrain(triangles).binaryPly());
    const data = await openAsBlob(path);
    return withServerProcess(options, (server) => timeUpload(server, data));
  });
}

/** Times uploads of growing size while probing `/healthz`, then our parsers beside three.js's. */
export async function runLoadBench(options: Options) {
  const { print, progress } = options;
  const machine = thisMachine();
  print(`${machine.cpu}, ${machine.cores} cores, Node ${machine.node}`);
  const uploads = [];
  for (const triangles of TRIANGLES) {
    progress(`uploading ${count(triangles)} triangles`);
    uploads.push(await uploadToFreshServer(triangles, options));
  }
  print(formatTable(UPLOAD_COLUMNS, uploads));

  progress(`parsing ${count(TRIANGLES[0])} triangles`);
  const parsers = await timeParsers(new Terrain(TRIANGLES[0]));
  print(formatTable(PARSER_COLUMNS, parsers));
  if (parsers.some(({ threeMs }) => threeMs === null)) {
    print('three.js is not installed, so it is left out; add it with: npm install three');
  }
  return { machine, uploads, parsers };
}
