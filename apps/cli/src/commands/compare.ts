import { dirname, join, resolve } from 'node:path';
import type { JobsClient } from '@pellucid/client';
import { imageFormatSchema, type Job, type ValidJobRequest } from '@pellucid/core';
import { Command, InvalidArgumentError, Option } from 'commander';
import { buildJob, type JobFlags } from '../compare/build-job.ts';
import { isJobFile, readJobFile } from '../compare/job-file.ts';
import { JOB_FILE, REPORT_FILE, saveFigure, saveResults } from '../compare/save-results.ts';
import { besideJob, mapScenes, uploadScenes } from '../compare/upload-scenes.ts';
import { showStatus, watchJob } from '../compare/watch-job.ts';
import { type ServerChoice, withServer } from '../compare/with-server.ts';
import { listModels } from '../model-folders.ts';
import { adapterSetting, cardSetting, fragmentBudgetSetting, setting } from '../options.ts';
import { prepareFolder } from '../output.ts';
import { interruptibly } from '../progress.ts';
import {
  countParser,
  fieldTexts,
  requestOptions,
  type Size,
  sizeOption,
} from '../request-options.ts';

/** Beside these, the text of any request fields that were given. */
interface CompareFlags extends ServerChoice, Omit<JobFlags, 'models' | 'fields'> {
  output: string;
  size: Size;
  figureFrame?: string;
  insets?: string;
}

const FAILURES_SHOWN = 10;

function parseServer(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('Expected a URL, such as http://127.0.0.1:8080.');
}

function checkServerFlags(command: Command): void {
  const given = (name: string) => command.getOptionValueSource(name) === 'cli';
  if (given('token') && !given('server')) throw new Error('--token needs --server');
  if (given('server') && ['adapter', 'card', 'fragmentBudget'].some(given)) {
    throw new Error(
      'with --server, give --adapter, --card and --fragment-budget to `pellucid serve`',
    );
  }
}

async function jobAmong(inputs: string[], output: string): Promise<ValidJobRequest | undefined> {
  const [file, another] = inputs.filter(isJobFile);
  if (!file) return undefined;
  if (another) throw new Error(`name one job file, not both ${file} and ${another}`);
  if (resolve(file) === resolve(output, JOB_FILE)) {
    throw new Error(`the results would overwrite ${file}; choose another folder with -o`);
  }
  return mapScenes(await readJobFile(file), (scene) => besideJob(dirname(file), scene));
}

async function printFailures(jobs: JobsClient, { id, frames: { failed } }: Job): Promise<void> {
  if (failed === 0) return;
  let shown = 0;
  for await (const { index, error } of jobs.frames(id)) {
    if (!error) continue;
    console.error(`frame ${index} failed: ${error.detail}`);
    if (++shown === Math.min(failed, FAILURES_SHOWN)) break;
  }
  if (failed > shown) console.error(`${failed - shown} more failed; results.csv has each cause`);
}

async function compare(inputs: string[], flags: CompareFlags, command: Command): Promise<void> {
  const { output, size, methods, turntable, name, repeats, compare, ...rest } = flags;
  const { server, token, adapter, card, fragmentBudget, figureFrame, insets, ...fields } = rest;
  checkServerFlags(command);
  const listed = await listModels(inputs.filter((input) => !isJobFile(input)));
  const models = listed.map(({ model }) => model);
  const request = buildJob(
    {
      models,
      methods,
      turntable,
      name,
      repeats,
      compare,
      fields: { ...fieldTexts(fields), ...size },
    },
    await jobAmong(inputs, output),
  );
  await prepareFolder(output);

  await interruptibly('Preparing', ({ signal }) =>
    withServer({ server, token, adapter, card, fragmentBudget }, async (client) => {
      showStatus('');
      const { jobs } = client;
      const created = await jobs.create(await uploadScenes(client, request, signal), { signal });
      if (server) console.log(`job ${created.id}`);
      const job = await watchJob(jobs, created, signal);
      await saveResults(jobs, job.id, output);
      await printFailures(jobs, job);
      const { done, total } = job.frames;
      console.log(`${join(output, REPORT_FILE)}: ${done} of ${total} frames rendered`);
      if (job.state !== 'succeeded') process.exitCode = 1;
      if (figureFrame || insets)
        await saveFigure(jobs, job.id, output, { frame: figureFrame, insets });
    }),
  );
}

export function compareCommand(): Command {
  const command = new Command('compare')
    .description('render models with several methods, and write a report')
    .argument(
      '<inputs...>',
      'model files, folders of them or built-in scenes, and perhaps a .json job file',
    )
    .requiredOption('-o, --output <folder>', 'where to write the report, the CSV and the images')
    .option('--methods <methods...>', 'ids, each with any parameters: s-buffer k-plus:k=8')
    .option(
      '--turntable <cameras>',
      'evenly spaced around each model',
      countParser('a number of cameras, such as 12'),
    )
    .option(
      '--repeats <count>',
      'time each frame this often, and report the spread',
      countParser('a number of times, such as 9'),
    )
    .option('--no-compare', 'make the images only, with no exact image and no measure of error')
    .option('--figure-frame <index>', 'figure.svg shows the view of this frame (default: 0)')
    .option(
      '--insets <x,y,size…>',
      "figure.svg's zoomed squares, or none (default: where methods differ most)",
    )
    .option('--name <title>', "the report's title")
    .option('--server <url>', 'run the job there, not on a private server', parseServer)
    .action(compare);
  const options = [
    setting('--token <secret>', 'the token of --server'),
    sizeOption(),
    new Option('--format <format>', 'of the images (default: png)').choices(
      imageFormatSchema.options,
    ),
    ...requestOptions(['method', 'compare']),
    adapterSetting(),
    cardSetting(),
    fragmentBudgetSetting(),
  ];
  for (const option of options) command.addOption(option);
  return command;
}
