import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

/** Lends `use` a built checkout's server, on `data` or a temporary folder, and then kills it. */
export async function withReleaseServer(checkout, data, use) {
  const folder = data ?? (await mkdtemp(join(tmpdir(), 'pellucid-release-')));
  const flags = ['--port', '0', '--adapter', 'llvmpipe', '--data', folder];
  const child = spawn(process.execPath, [join(checkout, 'dist/cli.js'), 'serve', ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  try {
    for await (const line of createInterface(child.stdout)) {
      const url = /ready at (\S+)/.exec(line)?.[1];
      if (url) return await use({ url });
    }
    throw new Error('the server did not start');
  } finally {
    child.kill('SIGKILL');
    await ended;
    if (!data) await rm(folder, { recursive: true, force: true });
  }
}
