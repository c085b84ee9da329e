import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { triangleCount } from '@pellucid/core';
import { type Column, decimals, formatTable, ratio } from '@pellucid/report';
import { bareMeshOf, plyOf } from '../peers/bare-mesh.ts';
import { savePicture } from '../pictures.ts';
import { withScratchFolder } from '../scratch.ts';
import type { Subject } from '../subject.ts';
import { median } from '../timing.ts';
import { type Findings, OPACITY, type SpeedOptions } from './options.ts';

export const F3D_ADVICE = 'sudo apt-get install f3d xvfb xauth';

const OURS = 'pellucid render';
const F3D = 'f3d, with an X server running';
const F3D_ALONE = 'xvfb-run f3d';

interface Command {
  title: string;
  words: string[];
  environment?: Record<string, string>;
  output?: string;
}

async function run({ words: [file, ...args], environment }: Command): Promise<number> {
  const start = performance.now();
  await promisify(execFile)(file, args, { env: { ...process.env, ...environment } });
  return performance.now() - start;
}

/** Lends `use` the name of a display, or undefined where F3D cannot run. */
async function withDisplay<T>({ print }: SpeedOptions, use: (display?: string) => Promise<T>) {
  try {
    await run({ title: F3D_ALONE, words: ['xvfb-run', '-a', 'f3d', '--version'] });
  } catch {
    print(`F3D is left out, as it does not run here.\nOn Debian: ${F3D_ADVICE}`);
    return use();
  }
  const flags = ['-displayfd', '1', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(server, 'exit');
  try {
    for await (const number of server.stdout.iterator({ destroyOnReturn: false })) {
      return await use(`:${String(number).trim()}`);
    }
    throw new Error('Xvfb did not start');
  } finally {
    server.kill();
    await ended;
  }
}

/** The model's own file. A built-in scene has none, and is written out. */
async function fileOf({ source, scene }: Subject, folder: string): Promise<string> {
  if (source.kind === 'files') return source.files[0].location;
  const file = join(folder, `${source.id}.ply`);
  await writeFile(file, plyOf(bareMeshOf(scene)));
  return file;
}

function commandsFor(model: string, folder: string, options: SpeedOptions, display?: string) {
  const [ours, theirs] = ['pellucid.png', 'f3d.png'].map((name) => join(folder, name));
  const pellucid = [process.execPath, options.cli];
  const adapter = options.adapter ? ['--adapter', options.adapter] : [];
  const render = ['render', model, '-o', ours, '--opacity', `${OPACITY}`, ...adapter];
  // With --dry-run it reads no settings file, which might turn on effects that cost time.
  const f3d = ['f3d', model, '--dry-run', `--output=${theirs}`, '--resolution=1024,768'];
  const peeling = [...f3d, `--opacity=${OPACITY}`, '--depth-peeling'];
  const commands: Command[] = [
    { title: 'pellucid --version', words: [...pellucid, '--version'] },
    { title: OURS, words: [...pellucid, ...render], output: ours },
  ];
  if (!display) return commands;
  return commands.concat(
    { title: F3D, words: peeling, environment: { DISPLAY: display }, output: theirs },
    { title: F3D_ALONE, words: ['xvfb-run', '-a', ...peeling] },
  );
}

/** The commands take turns. A first round fills the caches of the disk and the driver. */
async function timeCommands(commands: Command[], { frames, pictures }: SpeedOptions) {
  const times = commands.map((): number[] => []);
  for (let round = 0; round <= frames; round++) {
    for (const [i, command] of commands.entries()) times[i].push(await run(command));
  }
  for (const { title, output } of commands) {
    if (pictures && output) await savePicture(pictures, [title], await readFile(output));
  }
  return commands.map(({ title }, i) => {
    const [firstMs, ...runMs] = times[i];
    return { title, medianMs: median(runMs), firstMs, runMs };
  });
}

/** From typing a command to having a picture of the smallest model, beside F3D. */
export async function measureStartUp(options: SpeedOptions): Promise<Findings> {
  const bySize = (a: Subject, b: Subject) => triangleCount(a.scene) - triangleCount(b.scene);
  const [subject] = options.subjects.toSorted(bySize);
  options.progress(`Timing whole commands on ${subject.name}`);
  const rows = await withScratchFolder(async (folder) => {
    const model = await fileOf(subject, folder);
    return withDisplay(options, (display) =>
      timeCommands(commandsFor(model, folder, options, display), options),
    );
  });
  const columns: Column<(typeof rows)[number]>[] = [
    { title: `Whole process, ${subject.name}`, cell: (row) => row.title },
    { title: 'Seconds', cell: (row) => decimals(2)(row.medianMs / 1000) },
  ];
  options.print(formatTable(columns, rows));
  const msOf = (title: string) => rows.find((row) => row.title === title)?.medianMs;
  const headlines = [F3D, F3D_ALONE].map((title): [string, string] => {
    const [ours, theirs] = [msOf(OURS), msOf(title)];
    return [`${OURS} over ${title}`, (ours && theirs && ratio(ours / theirs)) || 'not measured'];
  });
  return { figures: { model: subject.name, rows }, headlines };
}
