import { writeFile } from 'node:fs/promises';
import { runArchiveBench, runFaultsBench, runNeighboursBench, slowCases } from '@pellucid/bench';
import type { AdapterId } from '@pellucid/server';
import { Command, InvalidArgumentError, Option } from 'commander';
import { adapterSetting } from '../options.ts';
import { checkWritable } from '../output.ts';

interface SharedFlags {
  adapter?: AdapterId;
  json?: string;
}

const surroundings = () => ({
  cli: process.argv[1],
  print: (text: string) => console.log(`${text}\n`),
  progress: console.error,
});

function wholeNumber(flags: string, description: string, usual: number, most: number): Option {
  const parse = (text: string) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a number from 1 to ${most}.`);
  };
  return new Option(flags, description).argParser(parse).default(usual);
}

/** `bench` takes the flags that it knows for itself, wherever they stand. */
function givenToParent(command: Command): SharedFlags {
  const bench = command.parent ?? command;
  const given = bench.options.filter(
    (option) => bench.getOptionValueSource(option.attributeName()) === 'cli',
  );
  const stray = given.find(({ long }) => !command.options.some((own) => own.long === long));
  if (stray) throw new Error(`${stray.long} is not a flag of ${command.name()}; leave it out`);
  const { adapter, json } = bench.opts<SharedFlags>();
  return { adapter, json };
}

function benchmark<Flags>(
  name: string,
  description: string,
  options: Option[],
  run: (options: Flags & SharedFlags & ReturnType<typeof surroundings>) => Promise<object>,
): Command {
  const command = new Command(name).description(description);
  for (const option of [...options, adapterSetting()]) command.addOption(option);
  return command.option('--json <file>', 'save the figures').action(async () => {
    const flags = { ...command.opts<Flags & SharedFlags & object>(), ...givenToParent(command) };
    if (flags.json) await checkWritable(flags.json);
    const report = await run({ ...flags, ...surroundings() });
    if (flags.json) await writeFile(flags.json, `${JSON.stringify(report, null, 2)}\n`);
  });
}

/** Gives `pellucid bench` the benchmarks of the service under strain, which have flags of their own. */
export function addServiceBenchmarks(bench: Command): Command {
  const ids = slowCases.map(({ id }) => id);
  const commands = [
    benchmark<{ seconds: number; cases: string[] }>(
      'neighbours',
      'small frames, a viewer and uploads beside each kind of slow work',
      [
        wholeNumber('--seconds <count>', 'for each kind', 10, 600),
        new Option('--cases <id...>', 'the kinds to run').choices(ids).default(ids, 'all'),
      ],
      runNeighboursBench,
    ),
    benchmark<{ largest: number }>(
      'archives',
      "the time to download a job's archive, at three sizes",
      [wholeNumber('--largest <frames>', 'the size of the largest job', 100_000, 1_000_000)],
      runArchiveBench,
    ),
    benchmark<{ faults: number; seed: number }>(
      'faults',
      'kill, pause and starve a cluster on loopback, and check that nothing is lost',
      [
        wholeNumber('--faults <count>', 'how many', 100, 1000),
        wholeNumber('--seed <number>', 'chooses them', 1, 2 ** 32),
      ],
      async (options) => {
        const report = await runFaultsBench(options);
        if (report.findings.length > 0) process.exitCode = 1;
        return report;
      },
    ),
  ];
  for (const command of commands) bench.addCommand(command);
  return bench;
}
