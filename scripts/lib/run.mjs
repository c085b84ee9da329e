import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of the checkout. */
export const root = fileURLToPath(new URL('../../', import.meta.url));

/** @type {NodeJS.Signals[]} */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * npm hands its flags to scripts as variables. These describe the outer command, such as
 * `npm install -g` or `npm pack --dry-run`, and would misdirect the commands that we run.
 */
const OUTER_FLAGS = /^npm_config_(global|location|prefix|dry_run|json|omit|production|package)$/i;

function environment() {
  const inherited = Object.entries(process.env).filter(([name]) => !OUTER_FLAGS.test(name));
  const pathName = inherited.find(([name]) => /^path$/i.test(name))?.[0] ?? 'PATH';
  return {
    ...Object.fromEntries(inherited),
    [pathName]: [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter),
    TURBO_TELEMETRY_DISABLED: '1',
  };
}

/**
 * Runs a command in the checkout, with the workspace's tools on its path, and resolves to its
 * exit code. A signal to this process is passed on, and then ends this process too.
 * @param {string[]} command
 * @param {import('node:child_process').StdioOptions} stdio
 * @returns {Promise<number>}
 */
export function run([program, ...args], stdio = 'inherit') {
  // On Windows, npx and the workspace's tools are batch files, which only a shell can start.
  const shell = process.platform === 'win32';
  const words = shell ? args.map((word) => (/[\s&|<>^()]/.test(word) ? `"${word}"` : word)) : args;
  const child = spawn(program, words, { cwd: root, env: environment(), stdio, shell });
  /** @param {NodeJS.Signals} signal */
  const stop = (signal) => {
    child.once('exit', () => process.exit(128 + constants.signals[signal]));
    child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return new Promise((resolve) => {
    child.once('error', (error) => console.error(`Cannot run ${program}: ${error.message}`));
    child.once('close', (code) => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve(code ?? 1);
    });
  });
}

/**
 * Runs a step of the set-up, and ends this process if it fails. Its output goes to stderr,
 * since stdout belongs to the outer command (`npm pack --json`, for one).
 * @param {string[]} command
 */
export async function runStep(command) {
  if ((await run(command, ['ignore', 2, 2])) === 0) return;
  console.error(`Failed: ${command.join(' ')}`);
  process.exit(1);
}
