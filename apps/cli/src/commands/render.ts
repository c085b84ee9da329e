import { writeFile } from 'node:fs/promises';
import { type DeviceInfo, operandScenes, type Stats } from '@pellucid/core';
import { FORMAT_NAMES } from '@pellucid/core/format-list';
import {
  type Frame,
  joinSources,
  parseTextRequest,
  type RendererOptions,
  RenderService,
} from '@pellucid/server';
import { Command } from 'commander';
import { modelSource } from '../model-source.ts';
import { adapterSetting, fragmentBudgetSetting } from '../options.ts';
import { checkWritable, warn } from '../output.ts';
import { fieldOptions, formatOf, type Size, sizeOption } from '../request-options.ts';

/** Beside these, the text of any request fields that were given. */
interface RenderFlags extends Pick<RendererOptions, 'adapter' | 'fragmentBudget'> {
  output: string;
  size: Size;
}

function describeQuality({ epr, psnr, ssim, maxError }: NonNullable<Stats['quality']>): string {
  const decibels = psnr === null ? 'infinite' : `${psnr.toFixed(1)} dB`;
  const share = `${(100 * epr).toFixed(2)}%`;
  return `EPR ${share}, PSNR ${decibels}, SSIM ${ssim.toFixed(4)}, largest error ${maxError}`;
}

function summarise({ width, height, stats }: Frame, triangles: number, device: DeviceInfo): string {
  const count = (value: number | null, what: string) =>
    value !== null && `${value.toLocaleString('en-US')} ${what}`;
  const figures = [
    `${width}x${height}`,
    stats.method,
    stats.exact ? 'exact' : `approximate (${stats.reason})`,
    count(triangles, 'triangles'),
    count(stats.fragments.generated, 'fragments'),
    count(stats.maxLayers, 'layers at most'),
    stats.quality && describeQuality(stats.quality),
    `${Math.round(stats.renderMs)} ms on ${device.software ? 'a software adapter' : device.adapter}`,
  ];
  return figures.filter(Boolean).join(', ');
}

async function render(model: string, flags: RenderFlags): Promise<void> {
  const { output, size, adapter, fragmentBudget, ...fields } = flags;
  const request = parseTextRequest({ ...fields, ...size, scene: model, format: formatOf(output) });
  const others = await Promise.all(operandScenes(request).map((id) => modelSource(id, warn)));
  const source = joinSources(await modelSource(model, warn), others);
  await checkWritable(output);

  const renderer = await RenderService.start({ adapter, fragmentBudget, preload: source });
  try {
    const { triangles, warnings } = await renderer.load(source);
    for (const warning of warnings) warn(warning);
    const frame = await renderer.render({ source, request });
    await writeFile(output, frame.image);
    console.log(`${output}: ${summarise(frame, triangles, renderer.supervisor.device)}`);
  } finally {
    await renderer.close();
  }
}

export function renderCommand(): Command {
  const command = new Command('render')
    .description('render one image, with no server')
    .argument('<model>', `a ${FORMAT_NAMES} file, a zip, or a built-in scene`)
    .requiredOption('-o, --output <file>', 'the image to write: .png, .jpg or .webp')
    .action(render);
  const options = [sizeOption(), ...fieldOptions(), adapterSetting(), fragmentBudgetSetting()];
  for (const option of options) command.addOption(option);
  return command;
}
