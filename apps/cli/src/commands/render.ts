import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { DEFAULT_ORBIT, messageOf, operandScenes, type ValidRenderRequest } from '@pellucid/core';
import { FORMAT_NAMES } from '@pellucid/core/format-list';
import {
  checkAnimation,
  DEFAULT_FPS,
  encodeAnimation,
  type Frame,
  joinSources,
  MOST_FPS,
  parseTextRequest,
  type RendererOptions,
  RenderService,
  type SingleSource,
} from '@pellucid/server';
import { Command, InvalidArgumentError, Option } from 'commander';
import { listModels } from '../model-folders.ts';
import { modelSource } from '../model-source.ts';
import { adapterSetting, cardSetting, fragmentBudgetSetting } from '../options.ts';
import { checkWritable, prepareFolder, warn } from '../output.ts';
import {
  checkNotInputs,
  OUTPUT_FORMATS,
  type OutputFlags,
  type Outputs,
  planOutputs,
} from '../render/outputs.ts';
import { summarise } from '../render/summary.ts';
import {
  countParser,
  fieldTexts,
  requestOptions,
  type Size,
  sizeOption,
} from '../request-options.ts';

/** Beside these, the text of any request fields that were given. */
interface RenderFlags extends OutputFlags, Pick<RendererOptions, 'adapter' | 'fragmentBudget'> {
  size: Size;
  card?: string;
  fps?: number;
}

/** What all the models of one command share. */
interface Batch {
  renderer: RenderService;
  /** One for each camera. */
  requests: ValidRenderRequest[];
  operands: SingleSource[];
  outputs: Outputs;
  fps?: number;
  quality?: number;
}

function parseFps(text: string): number {
  if (Number(text) >= 0.1 && Number(text) <= MOST_FPS) return Number(text);
  throw new InvalidArgumentError(`Expected frames a second, from 0.1 to ${MOST_FPS}.`);
}

/** Evenly spaced about the upward axis, from the request's own orbit on. */
function turnedAbout(request: ValidRenderRequest, cameras: number): ValidRenderRequest[] {
  const { camera = DEFAULT_ORBIT } = request;
  if ('position' in camera)
    throw new Error('--turntable needs an orbit for --camera, not a position');
  return Array.from({ length: cameras }, (_, i) => ({
    ...request,
    camera: { ...camera, azimuth: camera.azimuth + (360 * i) / cameras },
  }));
}

async function renderModel(batch: Batch, own: SingleSource, files: string[], label: string) {
  const { renderer, requests, operands, outputs, fps, quality } = batch;
  const source = joinSources(
    own,
    operands.filter(({ id }) => id !== own.id),
  );
  const { triangles, warnings } = await renderer.load(source);
  for (const warning of warnings) warn(label + warning);
  if (outputs.folder) await mkdir(dirname(files[0]), { recursive: true });

  const frames: Omit<Frame, 'image'>[] = [];
  const images: Uint8Array[] = [];
  for (const [i, request] of requests.entries()) {
    const { image, ...frame } = await renderer.render({
      source,
      request: { ...request, scene: own.id },
    });
    frames.push(frame);
    if (outputs.animated) images.push(image);
    else await writeFile(files[i], image);
  }
  if (outputs.animated) {
    const format = outputs.format === 'gif' ? 'gif' : 'webp';
    await writeFile(files[0], await encodeAnimation(images, { format, fps, quality }));
  }
  const written = files.length > 1 ? `${files[0]} to ${files.at(-1)}` : files[0];
  console.log(`${written}: ${summarise(frames, triangles, renderer.supervisor.device)}`);
}

const filesOf = (source: SingleSource | Error) =>
  'files' in source ? source.files.map(({ location }) => location) : [];

async function render(inputs: string[], flags: RenderFlags): Promise<void> {
  const { output, format, turntable, fps, size, adapter, card, fragmentBudget, ...fields } = flags;
  const models = await listModels(inputs);
  const several = inputs.length > 1 || models[0].model !== inputs[0];
  const outputs = await planOutputs(models, several, flags);
  if (fps && !outputs.animated) throw new Error('--fps needs a --turntable, as .webp or .gif');
  // An animation's frames reach its encoder without loss.
  const encoding = { scene: models[0].model, format: outputs.animated ? 'png' : outputs.format };
  const request = parseTextRequest({ ...fieldTexts(fields), ...size, ...encoding });
  if (outputs.animated) checkAnimation(turntable ?? 1, request);
  const requests = turntable ? turnedAbout(request, turntable) : [request];

  const named = operandScenes({ ...request, scene: '' });
  const operands = await Promise.all(named.map((id) => modelSource(id, warn)));
  const labelOf = (model: string) => (several ? `${model}: ` : '');
  const sources: (SingleSource | Error)[] = [];
  for (const { model } of models) {
    const finding = modelSource(model, (message) => warn(labelOf(model) + message));
    sources.push(await (several ? finding.catch((error: Error) => error) : finding));
  }
  checkNotInputs(outputs.files.flat(), [...sources, ...operands].flatMap(filesOf));
  if (outputs.folder) await prepareFolder(outputs.folder);
  else await checkWritable(output);

  const preload = sources[0] instanceof Error ? undefined : sources[0];
  const renderer = await RenderService.start({ adapter, card, fragmentBudget, preload });
  const batch = { renderer, requests, operands, outputs, fps, quality: request.quality };
  let failures = 0;
  try {
    for (const [i, source] of sources.entries()) {
      const label = labelOf(models[i].model);
      try {
        if (source instanceof Error) throw source;
        await renderModel(batch, source, outputs.files[i], label).finally(() =>
          renderer.forget(source.id),
        );
      } catch (error) {
        if (!several) throw error;
        console.error(`error: ${label}${messageOf(error)}`);
        failures++;
      }
    }
  } finally {
    await renderer.close();
  }
  if (failures > 0) throw new Error(`${failures} of ${models.length} models were not rendered`);
}

export function renderCommand(): Command {
  const command = new Command('render')
    .description('render models to images or turntables, with no server')
    .argument('<models...>', `${FORMAT_NAMES} files, zips, folders of them, or built-in scenes`)
    .requiredOption(
      '-o, --output <path>',
      'an image (.png, .jpg, .webp), a turntable (.webp, .gif), or a folder for several',
    )
    .option(
      '--turntable <cameras>',
      'evenly spaced around each model',
      countParser('a number of cameras, such as 36'),
    )
    .option('--fps <number>', `a turntable's frames a second (default: ${DEFAULT_FPS})`, parseFps)
    .action(render);
  const format = new Option(
    '--format <format>',
    'in a folder (default: png; for turntables, webp)',
  );
  const options = [
    format.choices(OUTPUT_FORMATS),
    sizeOption(),
    ...requestOptions(),
    adapterSetting(),
    cardSetting(),
    fragmentBudgetSetting(),
  ];
  for (const option of options) command.addOption(option);
  return command;
}
