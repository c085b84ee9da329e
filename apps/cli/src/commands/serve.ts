import {
  DEFAULT_HOST,
  DEFAULT_MIN_FREE,
  DEFAULT_PORT,
  limitHeapGrowth,
  limitNames,
  MEGABYTE,
  type ServerOptions,
  startServer,
} from '@pellucid/server';
import { Command, InvalidArgumentError } from 'commander';
import {
  cardsSetting,
  dataSetting,
  daysSetting,
  limitSetting,
  listSetting,
  optionalSizeSetting,
  serviceSettings,
  setting,
  switchSetting,
} from '../options.ts';
import { adapterLines } from '../output.ts';
import { onStopSignal } from '../stop-signal.ts';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Expected a number from 0 to 65535.');
}

const MOST_RENDERERS = 64;

function parseRenderers(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_RENDERERS) return Number(text);
  throw new InvalidArgumentError(`Expected a number from 1 to ${MOST_RENDERERS}.`);
}

async function serve(options: ServerOptions): Promise<void> {
  limitHeapGrowth();
  const server = await startServer({
    ...options,
    viewerDir: new URL('./viewer/', import.meta.url),
  });
  const stopped = new Promise<void>(onStopSignal);
  console.log(
    [
      `Pellucid is ready at ${server.url}`,
      ...(options.publicUrl ? [`  Public    ${options.publicUrl}`] : []),
      `  API docs  ${server.url}/docs`,
      ...adapterLines(server.devices),
      `  Data      ${options.data}`,
    ].join('\n'),
  );
  await stopped;
  await server.close();
}

export function serveCommand(): Command {
  const options = [
    setting('--port <number>', '0 picks a free one').argParser(parsePort).default(DEFAULT_PORT),
    setting('--host <address>', 'any but loopback needs --token or a key').default(DEFAULT_HOST),
    dataSetting(),
    setting('--token <secret>', 'an admin key: clients must send it, or one from `pellucid keys`'),
    setting('--public-url <url>', "where others reach the server, for shares' links"),
    listSetting('--trust-proxy <address>', "believe this proxy's X-Forwarded headers"),
    listSetting('--allow-origin <origin>', 'let pages from there use the API'),
    listSetting('--webhook-host <host[:port]>', "let jobs' webhooks call this host"),
    setting('--webhook-secret <secret>', 'signs those calls, as Standard Webhooks says'),
    setting('--redis <url>', "leave jobs' frames to `pellucid worker`s on this Redis"),
    switchSetting('--render-jobs', "with --redis, render jobs' frames here too"),
    setting(
      '--renderers <number>',
      'render processes to run (default: one for each --card)',
    ).argParser(parseRenderers),
    cardsSetting(),
    ...serviceSettings(),
    ...limitNames.map(limitSetting),
    optionalSizeSetting(
      '--min-free',
      `the disk space to leave free (default: ${DEFAULT_MIN_FREE / MEGABYTE}, or a twentieth of a small disk)`,
      { orZero: true },
    ),
    optionalSizeSetting('--max-data', 'the most that scenes and jobs may take on disk'),
    daysSetting('--job-expiry', 'delete a job this long after it has stopped'),
    daysSetting('--scene-expiry', 'delete an upload this long after its last use'),
  ];
  const command = new Command('serve').description('serve the API and the viewer').action(serve);
  for (const option of options) command.addOption(option);
  return command;
}
