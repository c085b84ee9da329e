import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  DEPTH_PIPELINES,
  depthSimRequestSchema,
  type ValidDepthSimRequest,
  validate,
} from '@pellucid/core';
import { FORMAT_NAMES } from '@pellucid/core/format-list';
import { depthSimExports, depthSimReport, depthSimText, reportDocument } from '@pellucid/report';
import { decodeFields, runDepthSim } from '@pellucid/server';
import { Command } from 'commander';
import { modelSource } from '../model-source.ts';
import { checkWritable, prepareFolder, warn } from '../output.ts';
import { interruptibly } from '../progress.ts';
import { fieldOptions, type Size, sizeOption } from '../request-options.ts';

/** Beside these, the text of any request fields that were given. */
interface DepthSimFlags {
  output?: string;
  export?: string;
  json?: boolean;
  size: Size;
  pipelines?: string;
  sweeps?: string | boolean;
  pictures?: boolean;
}

const BOTH_SWEEPS = JSON.stringify({ delay: true, tileSize: true });

/** A report has the sweeps and the pictures unless told otherwise. */
function requestOf(model: string, flags: DepthSimFlags): ValidDepthSimRequest {
  const forReport = (flags.output ?? flags.export) !== undefined;
  const {
    output,
    export: _,
    json,
    size,
    pipelines,
    sweeps = forReport,
    pictures = output !== undefined,
    ...fields
  } = flags;
  if (pictures && !output && !json) throw new Error('--pictures needs -o or --json to hold them');
  const texts = { ...fields, ...size, sweeps: sweeps === true ? BOTH_SWEEPS : sweeps || undefined };
  return validate(depthSimRequestSchema, {
    ...decodeFields(depthSimRequestSchema, texts),
    scene: model,
    pipelines: pipelines?.split(','),
    pictures,
  });
}

async function depthSim(model: string, flags: DepthSimFlags): Promise<void> {
  const { output, export: folder, json } = flags;
  const request = requestOf(model, flags);
  const source = await modelSource(model, warn);
  if (output !== undefined) {
    if (!/\.html?$/i.test(output)) throw new Error(`the report is HTML; end ${output} with .html`);
    await checkWritable(output);
  }
  if (folder !== undefined) await prepareFolder(folder);

  const run = await interruptibly('Simulating', (task) => runDepthSim({ source, request }, task));
  if (!run) return;
  const { result, warnings } = run;
  for (const warning of warnings) warn(warning);
  console.log(json ? JSON.stringify(result, null, 2) : depthSimText(request, result));
  if (output) {
    const title = `Depth culling: ${basename(model)}`;
    await writeFile(output, reportDocument(title, depthSimReport(request, result)));
  }
  if (folder === undefined) return;
  for (const { name, text } of depthSimExports(request, result)) {
    await writeFile(join(folder, name), text);
  }
}

export function depthSimCommand(): Command {
  const command = new Command('depth-sim')
    .description('simulate hierarchical depth culling on a model, with no server or GPU')
    .argument('<model>', `a ${FORMAT_NAMES} file, a zip, or a built-in scene`)
    .option('-o, --output <file>', 'write an HTML report, with charts, sweeps and pictures')
    .option('--export <folder>', 'write each table as LaTeX and CSV, and each chart as SVG')
    .option('--json', 'print the result as JSON, in place of the tables')
    .addOption(sizeOption())
    .option('--pipelines <ids>', `separated by commas (default: ${DEPTH_PIPELINES.join(',')})`)
    .option('--sweeps [json]', 'sweep the delay and the tile size, or as {"delay": [0, 500]} says')
    .option('--no-sweeps', 'leave the sweeps out of the report')
    .option('--pictures', 'add the pictures to the JSON')
    .option('--no-pictures', 'leave the pictures out of the report')
    .action(depthSim);
  const declared = ['pipelines', 'sweeps', 'pictures'];
  for (const option of fieldOptions(depthSimRequestSchema.shape, declared))
    command.addOption(option);
  return command;
}
