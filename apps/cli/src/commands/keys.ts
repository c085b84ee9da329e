import { existsSync } from 'node:fs';
import { KEY_ROLES, type KeyRole } from '@pellucid/core/protocol';
import { AccessStore } from '@pellucid/server';
import { Command, Option } from 'commander';
import { dataSetting, parseCount } from '../options.ts';

interface AddFlags {
  data: string;
  role: KeyRole;
  maxFrameSamples?: number;
  maxFrameRate?: number;
}

async function withKeys(data: string, work: (keys: AccessStore['keys']) => void): Promise<void> {
  const store = new AccessStore(data);
  try {
    work(store.keys);
  } finally {
    await store.close();
  }
}

/** A misspelt folder must not pass for one without keys. */
function existing(data: string): string {
  if (existsSync(data)) return data;
  throw new Error(`there is no data folder ${data}; name the server's with --data`);
}

/** Only the key goes to standard output, for a script to catch. */
function add(name: string, { data, ...settings }: AddFlags): Promise<void> {
  return withKeys(data, (keys) => {
    const isFirst = !keys.used;
    console.log(keys.add({ name, ...settings }));
    console.error(`Added the ${settings.role} key "${name}" to ${data}. It is shown only now.`);
    if (isFirst) console.error('From now on, a server on this folder asks everyone for a key.');
  });
}

function list({ data }: { data: string }): Promise<void> {
  return withKeys(existing(data), (keys) => {
    const rows = keys.list().map((key) => {
      const ceilings = [key.maxFrameSamples, key.maxFrameRate].map((most) => most ?? 'default');
      return [key.name, key.role, ...ceilings, key.createdAt].map(String);
    });
    if (rows.length === 0) return console.error(`There are no keys in ${data}.`);
    const table = [['NAME', 'ROLE', 'FRAME SAMPLES', 'FRAME RATE', 'ADDED'], ...rows];
    const widths = table[0].map((_, at) => Math.max(...table.map((row) => row[at].length)));
    const align = (row: string[]) => row.map((cell, at) => cell.padEnd(widths[at])).join('  ');
    console.log(table.map((row) => align(row).trimEnd()).join('\n'));
  });
}

function revoke(name: string, { data }: { data: string }): Promise<void> {
  return withKeys(existing(data), (keys) => {
    const shares = keys.revoke(name);
    console.log(
      `Revoked "${name}", its signed links and ${shares} share${shares === 1 ? '' : 's'}.`,
    );
  });
}

export function keysCommand(): Command {
  const keys = new Command('keys').description('add, list and revoke keys, also while serving');
  const subcommand = (usage: string, description: string) =>
    keys.command(usage).description(description).addOption(dataSetting());
  subcommand('add <name>', 'add a key, and print it')
    .addOption(new Option('--role <role>', 'what it may do').choices(KEY_ROLES).default('view'))
    .option(
      '--max-frame-samples <number>',
      "in place of the server's --key-frame-samples",
      parseCount,
    )
    .option('--max-frame-rate <number>', "in place of the server's --key-frame-rate", parseCount)
    .action(add);
  subcommand('list', 'list the keys, without their secrets').action(list);
  subcommand('revoke <name>', 'end a key, with its streams, links and shares').action(revoke);
  return keys;
}
