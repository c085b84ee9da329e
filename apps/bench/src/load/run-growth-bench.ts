import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Column, count, decimals, formatTable, ratio } from '@pellucid/report';
import { ParserProcess } from '@pellucid/server';
import { thisMachine } from '../machine.ts';
import { peakMemory } from '../peak-memory.ts';
import type { RunOptions } from '../run-options.ts';
import { withScratchFolder } from '../scratch.ts';
import type { ServerProcessOptions } from '../server-process.ts';
import { type Files, GROWTH_CASES, type GrowthCase } from './growth-cases.ts';
import { timeSmallUploads } from './small-upload.ts';

interface Reading {
  ms: number;
  /** How far it raised the process's peak memory. Only Linux tells. */
  addedBytes: number | null;
  triangles: number;
  warnings: number;
}

interface GrowthRow extends Omit<GrowthCase, 'make'> {
  small: Reading;
  large: Reading;
}

const GROWTH = 10;
const WARM_UP_COUNT = 2;

const megabytes = ({ addedBytes }: Reading) =>
  addedBytes === null ? null : decimals(0)(addedBytes / 2 ** 20);

const COLUMNS: Column<GrowthRow>[] = [
  { title: 'Case', cell: (row) => row.name },
  { title: '1x is', cell: (row) => `${count(row.count)} ${row.of}` },
  { title: '1x, ms', cell: (row) => decimals(0)(row.small.ms) },
  { title: '10x, ms', cell: (row) => decimals(0)(row.large.ms) },
  { title: 'Time', cell: (row) => ratio(row.large.ms / row.small.ms) },
  { title: '1x, MB', cell: (row) => megabytes(row.small) },
  { title: '10x, MB', cell: (row) => megabytes(row.large) },
  {
    title: 'Memory',
    cell: ({ small, large }) =>
      small.addedBytes && large.addedBytes ? ratio(large.addedBytes / small.addedBytes) : null,
  },
];

function read(parser: ParserProcess, contents: Files): Promise<Reading> {
  return withScratchFolder(async (folder) => {
    const files = Object.keys(contents).map((path) => ({ path, location: join(folder, path) }));
    for (const { path, location } of files) await writeFile(location, contents[path]);
    const before = await peakMemory(parser.pid);
    const start = performance.now();
    const { summary } = await parser.parse({ kind: 'files', id: folder, files, limits: {} }, {});
    const ms = performance.now() - start;
    const after = await peakMemory(parser.pid);
    const { triangles, warnings } = summary;
    return {
      ms,
      addedBytes: before && after && after - before,
      triangles,
      warnings: warnings.length,
    };
  });
}

/** In a fresh parser process, after a tiny file has loaded the format's library. */
async function measure({ make }: GrowthCase, size: number): Promise<Reading> {
  const files = await make(size);
  const parser = new ParserProcess();
  try {
    await read(parser, await make(WARM_UP_COUNT));
    return await read(parser, files);
  } finally {
    await parser.stop();
  }
}

/** Reads each case at two sizes, and prints how time and memory grow. Linear is 10x at most. */
export async function runGrowthBench(
  options: Pick<RunOptions, 'print' | 'progress'> & Partial<ServerProcessOptions>,
) {
  const { print, progress, cli = process.argv[1] } = options;
  const machine = thisMachine();
  print(`${machine.cpu}, ${machine.cores} cores, Node ${machine.node}`);
  const rows: GrowthRow[] = [];
  for (const each of GROWTH_CASES) {
    const { name, of, count: size } = each;
    progress(`reading: ${name}`);
    const [small, large] = [await measure(each, size), await measure(each, size * GROWTH)];
    rows.push({ name, of, count: size, small, large });
  }
  print(formatTable(COLUMNS, rows));
  progress('uploading one triangle');
  const small = await timeSmallUploads({ ...options, cli });
  const [first, usual] = [small.firstMs, small.medianMs].map(decimals(0));
  print(
    `An upload of one triangle: ${usual} ms (median of ${small.uploads}); the first, ${first} ms`,
  );
  return { machine, rows, small };
}
