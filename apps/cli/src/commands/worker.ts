import { createLogger, type LogLevel, limitHeapGrowth } from '@pellucid/server';
import {
  DEFAULT_MAX_CACHE,
  defaultCacheFolder,
  runWorker,
  type WorkerOptions,
} from '@pellucid/server/worker';
import { Command, InvalidArgumentError } from 'commander';
import { cardSetting, limitSetting, serviceSettings, setting, sizeSetting } from '../options.ts';
import { adapterLines } from '../output.ts';
import { onStopSignal } from '../stop-signal.ts';

async function work(options: WorkerOptions & { logLevel: LogLevel }): Promise<void> {
  limitHeapGrowth();
  const logger = createLogger(options);
  const log = (message: string) => logger.warn(message);
  const stop = new AbortController();
  const onReady: WorkerOptions['onReady'] = ({ name, device, server, redis }) => {
    onStopSignal(() => stop.abort());
    console.log(
      [
        `Pellucid is working for ${server}`,
        `  Name      ${name}`,
        `  Redis     ${redis}`,
        ...adapterLines([device]),
        `  Cache     ${options.cache}`,
      ].join('\n'),
    );
  };
  await runWorker({ ...options, onReady, log, progress: console.log }, stop.signal);
}

function parseName(text: string): string {
  if (text.length > 0 && text.length <= 200) return text;
  throw new InvalidArgumentError('Expected 1 to 200 characters.');
}

export function workerCommand(): Command {
  const options = [
    setting('--redis <url>', 'the Redis that the server uses').makeOptionMandatory(),
    setting('--server <url>', 'the server to render for').makeOptionMandatory(),
    setting('--token <secret>', "a key with the role worker, or the server's --token"),
    setting('--cache <folder>', "where scenes' files are kept").default(defaultCacheFolder()),
    sizeSetting('--max-cache', 'the most that those files may take', DEFAULT_MAX_CACHE),
    setting(
      '--name <name>',
      "what the server calls it (default: the machine's name and the process id)",
    ).argParser(parseName),
    cardSetting(),
    ...serviceSettings(),
    limitSetting('parseTimeout'),
    limitSetting('renderTimeout'),
    limitSetting('sceneCache'),
  ];
  const command = new Command('worker')
    .description('render the jobs of a server that was started with --redis')
    .action(work);
  for (const option of options) command.addOption(option);
  return command;
}
