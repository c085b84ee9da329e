import { type AdapterId, explainAdapter, findCards, surveyAdapters } from '@pellucid/server';
import { Command } from 'commander';
import { DEFAULT_REPEATS, type ProofFlags, printFullReport } from '../doctor/full-report.ts';
import { adapterSetting, cardSetting } from '../options.ts';
import { countParser } from '../request-options.ts';

async function printAdapters(only?: AdapterId): Promise<void> {
  let first: AdapterId | undefined;
  for await (const report of surveyAdapters(only && [only])) {
    const works = 'device' in report;
    const cards = works && report.adapter === 'hardware' ? await findCards('hardware') : [];
    const lines = cards.map((name, number) => `  --card ${number}: ${name}`);
    console.log(`${[explainAdapter(report), ...lines].join('\n')}\n`);
    if (works) first ??= report.adapter;
  }
  if (!first && only) throw new Error(`${only} does not work`);
  if (!first) throw new Error('no adapter works; install one as described above');
  if (!only) console.log(`Pellucid will use ${first}, unless --adapter names another.`);
}

async function doctor({ full, ...flags }: ProofFlags & { full?: boolean }, command: Command) {
  if (full) return printFullReport(flags);
  const stray = ['only', 'repeats', 'card'].find(
    (name) => command.getOptionValueSource(name) === 'cli',
  );
  if (stray) throw new Error(`--${stray} needs --full`);
  return printAdapters(flags.adapter);
}

export function doctorCommand(): Command {
  const { hardware, software } = DEFAULT_REPEATS;
  return new Command('doctor')
    .description('try each adapter, and say how to get those that are missing')
    .option('--full', 'prove every method on one adapter, and print a report for a bug report')
    .option('--only <text>', 'the cases that have this in "METHOD: CASE"')
    .option(
      '--repeats <count>',
      `how often each frame is drawn (default: ${hardware} on a GPU, ${software} on software)`,
      countParser('a number of times, such as 10'),
    )
    .addOption(adapterSetting())
    .addOption(cardSetting())
    .action(doctor);
}
