import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** A folder that is removed when the test ends. */
export async function scratchFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'pellucid-test-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Starts the built command, by way of the command `wrapper` if there is one, and kills it when the
 * test ends. `output` grows as it prints.
 */
export function launchCli(args, { wrapper = [], ...options } = {}) {
  const [program, ...rest] = [...wrapper, process.execPath, CLI, ...args];
  const child = spawn(program, rest, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const kill = async () => {
    child.kill('SIGKILL');
    await ended;
  };
  onTestFinished(kill);
  return { child, output, ended, kill };
}

/** Adds its `url` to a launched `serve` once that is ready, or throws what it printed. */
export async function untilServing(launched) {
  const { child, ended } = launched;
  const first = await Promise.race([once(child.stdout, 'data'), ended]);
  if (!Array.isArray(first)) throw new Error(first.stderr);
  return { ...launched, url: /ready at (\S+)/.exec(first[0])[1] };
}

/** The ids of a process's children that run `script`. Only Linux tells. */
export async function childrenOf(pid, script) {
  const read = (path) => readFile(`/proc/${path}`, 'utf8').catch(() => '');
  const ids = (await read(`${pid}/task/${pid}/children`)).match(/\d+/g) ?? [];
  const commands = await Promise.all(ids.map((id) => read(`${id}/cmdline`)));
  return ids.filter((_, at) => commands[at].includes(script)).map(Number);
}

/** The id of a launched command's render process. */
export async function renderProcessOf({ child: { pid } }) {
  const [id] = await childrenOf(pid, 'render-process.js');
  if (id) return id;
  throw new Error('the command has no render process');
}
