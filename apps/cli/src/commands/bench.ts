import { writeFile } from 'node:fs/promises';
import {
  type ComparisonOptions,
  experiments,
  type RunOptions,
  runAutoBench,
  runComparison,
  runDepthSimBench,
  runExperiment,
  runGrowthBench,
  runJobsBench,
  runLoadBench,
  runSoakBench,
  runSpeedBench,
  runStreamBench,
  speedSections,
} from '@pellucid/bench';
import { parseTextRequest } from '@pellucid/server';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { modelSource } from '../model-source.ts';
import { adapterSetting } from '../options.ts';
import { checkWritable, warn } from '../output.ts';
import { type Size, sizeOption } from '../request-options.ts';
import { addServiceBenchmarks } from './bench-service.ts';

type SharedFlags = Pick<
  ComparisonOptions,
  'methods' | 'frames' | 'adapter' | 'vtk' | 'peers' | 'pictures'
>;

interface BenchFlags extends SharedFlags {
  scenes: string[];
  sections: string[];
  size: Size;
  opacity: string;
  json?: string;
}

const MAX_FRAMES = 10_000;

/** Fewer than the comparison's, since an experiment has dozens of rows. */
const EXPERIMENT_FRAMES = 3;

const COMPARISON_ONLY = ['methods', 'vtk', 'peers', 'pictures'];

const SPEED = 'speed';
const SPEED_FRAMES = 5;

const AUTO = 'auto';
const AUTO_SIZES = [
  { width: 512, height: 512 },
  { width: 1920, height: 1080 },
];

const DEPTH_SIM = 'depth-sim';
const DEPTH_SIM_SIZE = { width: '1024', height: '1024' };

const JOBS = 'jobs';
const JOBS_SIZE = { width: '16', height: '16' };
const JOBS_FRAMES = 1000;

const SOAK = 'soak';
const SOAK_REQUESTS = 2000;

const LOAD = 'load';
const FORMATS = 'formats';

const STREAM = 'stream';
const STREAM_SIZE = { width: '800', height: '600' };

function parseFrames(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_FRAMES) return Number(text);
  throw new InvalidArgumentError(`Expected a number from 1 to ${MAX_FRAMES}.`);
}

/** A run can take many minutes, so every flag is checked before anything is measured. */
async function runOptions(flags: BenchFlags): Promise<RunOptions> {
  const { scenes, size, methods, frames, adapter, json } = flags;
  const [{ width, height, opacity }] = methods.map((method) =>
    parseTextRequest({ ...size, opacity: flags.opacity, method, scene: scenes[0] }),
  );
  const sources = await Promise.all(scenes.map((scene) => modelSource(scene, warn)));
  if (json) await checkWritable(json);
  const print = (text: string) => console.log(`${text}\n`);
  return { sources, width, height, opacity, frames, adapter, print, progress: console.error };
}

async function compareWithVtk(flags: BenchFlags) {
  const { methods, vtk, peers, pictures } = flags;
  return runComparison({ ...(await runOptions(flags)), methods, vtk, peers, pictures });
}

const isGiven = (command: Command, name: string) => command.getOptionValueSource(name) === 'cli';

/** Refuses flags that are only for `purpose`, which the experiment `id` would ignore. */
function refuseFlags(command: Command, names: string[], purpose: string, id: string): void {
  const given = names.filter((name) => isGiven(command, name));
  const stray = command.options.find((option) => given.includes(option.attributeName()));
  if (stray) throw new Error(`${stray.long} is for ${purpose}; leave it out, or leave out ${id}`);
}

async function timeAuto(flags: BenchFlags, command: Command) {
  refuseFlags(command, ['methods', 'peers', 'pictures'], 'the VTK comparison', AUTO);
  const { width, height, ...options } = await runOptions(flags);
  const sizes = isGiven(command, 'size') ? [{ width, height }] : AUTO_SIZES;
  return runAutoBench({ ...options, sizes, vtk: flags.vtk });
}

async function timeBesidePeers(flags: BenchFlags, command: Command) {
  refuseFlags(command, ['methods', 'vtk', 'peers', 'size', 'opacity'], 'the VTK comparison', SPEED);
  const frames = isGiven(command, 'frames') ? flags.frames : SPEED_FRAMES;
  const { sections, pictures } = flags;
  const options = await runOptions({ ...flags, frames });
  const report = await runSpeedBench({ ...options, sections, pictures, cli: process.argv[1] });
  if (Object.keys(report.failures).length > 0) process.exitCode = 1;
  return report;
}

async function timeSimulator(flags: BenchFlags, command: Command) {
  refuseFlags(command, ['opacity', 'adapter'], 'rendering', DEPTH_SIM);
  const size = isGiven(command, 'size') ? flags.size : DEPTH_SIM_SIZE;
  return runDepthSimBench(await runOptions({ ...flags, size }));
}

async function timeJobs(flags: BenchFlags, command: Command) {
  refuseFlags(command, ['scenes', 'opacity'], 'timing renderers', JOBS);
  const size = isGiven(command, 'size') ? flags.size : JOBS_SIZE;
  const frames = isGiven(command, 'frames') ? flags.frames : JOBS_FRAMES;
  return runJobsBench({ ...(await runOptions({ ...flags, size, frames })), cli: process.argv[1] });
}

async function soak(flags: BenchFlags, command: Command) {
  refuseFlags(command, ['scenes', 'size', 'opacity'], 'timing renderers', SOAK);
  const requests = isGiven(command, 'frames') ? flags.frames : SOAK_REQUESTS;
  return runSoakBench({ ...(await runOptions(flags)), requests, cli: process.argv[1] });
}

async function timeLoading(flags: BenchFlags, command: Command) {
  refuseFlags(command, ['scenes', 'size', 'opacity', 'frames'], 'timing renderers', LOAD);
  return runLoadBench({ ...(await runOptions(flags)), cli: process.argv[1] });
}

async function timeFormats(flags: BenchFlags, command: Command) {
  refuseFlags(command, ['scenes', 'size', 'opacity', 'frames'], 'timing renderers', FORMATS);
  return runGrowthBench(await runOptions(flags));
}

async function timeStream(flags: BenchFlags, command: Command) {
  refuseFlags(command, ['scenes', 'frames'], 'timing renderers', STREAM);
  const size = isGiven(command, 'size') ? flags.size : STREAM_SIZE;
  return runStreamBench({ ...(await runOptions({ ...flags, size })), cli: process.argv[1] });
}

async function rerunExperiment(id: string, given: BenchFlags, command: Command) {
  if (id === AUTO) return timeAuto(given, command);
  if (id === SPEED) return timeBesidePeers(given, command);
  refuseFlags(command, COMPARISON_ONLY, 'the VTK comparison', id);
  if (id === JOBS) return timeJobs(given, command);
  if (id === SOAK) return soak(given, command);
  if (id === FORMATS) return timeFormats(given, command);
  if (id === LOAD) return timeLoading(given, command);
  if (id === STREAM) return timeStream(given, command);
  const frames = isGiven(command, 'frames') ? given.frames : EXPERIMENT_FRAMES;
  const flags = { ...given, frames };
  if (id === DEPTH_SIM) return timeSimulator(flags, command);
  const [experiment] = experiments.filter((candidate) => candidate.id === id);
  const scenes = isGiven(command, 'scenes') ? flags.scenes : experiment.scenes;
  return runExperiment(experiment, await runOptions({ ...flags, scenes }));
}

async function bench(id: string | undefined, flags: BenchFlags, command: Command): Promise<void> {
  if (id !== SPEED && isGiven(command, 'sections')) {
    throw new Error(`--sections is for \`bench ${SPEED}\``);
  }
  const report = await (id ? rerunExperiment(id, flags, command) : compareWithVtk(flags));
  if (flags.json) await writeFile(flags.json, `${JSON.stringify(report, null, 2)}\n`);
}

function experimentHelp(): string {
  const width = Math.max(...experiments.map(({ id }) => id.length));
  const lines = experiments.map(
    ({ id, summary, scenes }) => `  ${id.padEnd(width)}  ${summary} (on ${scenes.join(', ')})`,
  );
  return [
    '\nExperiments:',
    `  ${SPEED.padEnd(width)}  auto beside Embree, plain blending and F3D, and what its frames ask of the CPU`,
    ...lines,
    `  ${AUTO.padEnd(width)}  auto beside unsorted and VTK at two sizes, and what hidden layers cost it`,
    `  ${DEPTH_SIM.padEnd(width)}  the time of the depth-culling simulator, at 1024x1024 (on hairball)`,
    `  ${JOBS.padEnd(width)}  queue, storage and memory, in jobs of --frames (${JOBS_FRAMES}) and ten times as many`,
    `  ${SOAK.padEnd(width)}  memory early and late in --frames (${SOAK_REQUESTS}) mixed small requests`,
    `  ${FORMATS.padEnd(width)}  how each reader's time and memory grow, from 1x to 10x`,
    `  ${LOAD.padEnd(width)}  uploads of 0.5 to 5 million triangles, and parsing beside three.js`,
    `  ${STREAM.padEnd(width)}  frame rate and latency of a drag at 800x600: alone, at 2 Mbit/s, and in a crowd`,
    `\nThe papers' experiments and ${DEPTH_SIM} time ${EXPERIMENT_FRAMES} frames a row unless --frames is given.`,
    `${SPEED} times ${SPEED_FRAMES}. No experiment takes --methods or --no-peers; only ${SPEED} takes`,
    `--sections and --pictures, and only ${AUTO} takes --no-vtk.`,
  ].join('\n');
}

function listOption(flags: string, description: string, defaults: string[]): Option {
  return new Option(flags, description).default(defaults, defaults.join(' '));
}

export function benchCommand(): Command {
  return addServiceBenchmarks(new Command('bench'))
    .description("time Pellucid's methods beside other renderers, or rerun a paper's experiments")
    .addArgument(
      new Argument('[experiment]', 'without one, the comparison with VTK').choices([
        ...experiments.map(({ id }) => id),
        SPEED,
        AUTO,
        DEPTH_SIM,
        FORMATS,
        JOBS,
        LOAD,
        SOAK,
        STREAM,
      ]),
    )
    .addOption(listOption('--scenes <model...>', 'built-in scenes or model files', ['hairball']))
    .addOption(
      listOption('--methods <method...>', 'ids, or objects as JSON', [
        'auto',
        's-buffer',
        'unsorted',
      ]),
    )
    .addOption(sizeOption().default({ width: '512', height: '512' }, '512x512'))
    .addOption(new Option('--opacity <value>', 'from 0 to 1').default('0.3', '0.3'))
    .option('--frames <count>', 'timed frames for each renderer', parseFrames, 7)
    .addOption(adapterSetting())
    .option('--no-vtk', 'leave VTK out')
    .option('--no-peers', 'leave Embree and plain blending out')
    .addOption(
      new Option('--sections <name...>', `the parts of ${SPEED} to run`)
        .choices(speedSections)
        .default(speedSections, 'all'),
    )
    .option('--json <file>', "save the figures, with every frame's time")
    .option('--pictures <folder>', "save each renderer's last frame")
    .addHelpText('after', experimentHelp())
    .action(bench);
}
