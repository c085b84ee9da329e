import { type BackupSummary, backUp, restore } from '@pellucid/server/backup';
import { Command } from 'commander';
import { dataSetting } from '../options.ts';
import { checkWritable, warn } from '../output.ts';

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;

const describe = ({ scenes, jobs, createdAt }: BackupSummary) =>
  `${count(scenes, 'scene')} and ${count(jobs, 'job')}, as of ${createdAt}`;

export function backupCommand(): Command {
  return new Command('backup')
    .description('save the data folder to one file, also while serving')
    .requiredOption('-o, --output <file>', 'the tar file to write')
    .addOption(dataSetting())
    .action(async ({ output, data }: { output: string; data: string }) => {
      await checkWritable(output);
      console.log(`${output}: ${describe(await backUp(data, output, warn))}`);
    });
}

export function restoreCommand(): Command {
  return new Command('restore')
    .description('fill a new data folder from a backup')
    .argument('<file>', 'what `pellucid backup` wrote')
    .addOption(dataSetting())
    .action(async (file: string, { data }: { data: string }) => {
      console.log(`${data}: ${describe(await restore(file, data))}`);
    });
}
