#!/usr/bin/env node
import module from 'node:module';
import { Command } from 'commander';
import { description, version } from '../../../package.json';

/** Each is a bundle of its own, so that a command loads only what it uses. */
const COMMANDS: Record<string, () => Promise<Command>> = {
  serve: async () => (await import('./commands/serve.ts')).serveCommand(),
  render: async () => (await import('./commands/render.ts')).renderCommand(),
  compare: async () => (await import('./commands/compare.ts')).compareCommand(),
  worker: async () => (await import('./commands/worker.ts')).workerCommand(),
  keys: async () => (await import('./commands/keys.ts')).keysCommand(),
  backup: async () => (await import('./commands/backup.ts')).backupCommand(),
  restore: async () => (await import('./commands/backup.ts')).restoreCommand(),
  'depth-sim': async () => (await import('./commands/depth-sim.ts')).depthSimCommand(),
  doctor: async () => (await import('./commands/doctor.ts')).doctorCommand(),
  bench: async () => (await import('./commands/bench.ts')).benchCommand(),
};

/** The help, and the answer to a misspelt command, need them all. */
function commandsFor(firstArgument: string) {
  if (Object.hasOwn(COMMANDS, firstArgument)) return [COMMANDS[firstArgument]];
  return ['--version', '-V'].includes(firstArgument) ? [] : Object.values(COMMANDS);
}

// From Node 22.8 on, compiled code is kept between runs. Child processes go by the variable.
const cache = (module as { enableCompileCache?(): { directory?: string } }).enableCompileCache?.();
if (cache?.directory) process.env.NODE_COMPILE_CACHE ??= cache.directory;

try {
  const program = new Command('pellucid').description(description).version(version);
  for (const load of commandsFor(process.argv[2])) program.addCommand(await load());
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
