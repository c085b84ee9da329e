// `npm start [-- flags]`: sets the checkout up, then becomes `pellucid serve`.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root, run } from './lib/run.mjs';
import { deviceNames, ensureSystemPackages } from './lib/system.mjs';
import { DRIVER_PACKAGES, gpuPackages } from './lib/system-plan.mjs';
import { buildWorkspace } from './lib/workspace.mjs';

/** @param {string[]} flags */
async function doctorFails(...flags) {
  return (await run(['node', 'dist/cli.js', 'doctor', ...flags], 'ignore')) !== 0;
}

await buildWorkspace();
await ensureSystemPackages(gpuPackages(deviceNames()), () => doctorFails('--adapter', 'hardware'));
await ensureSystemPackages(DRIVER_PACKAGES, doctorFails);

// npm moves scripts to the package's root, but relative paths in flags are the user's.
process.chdir(process.env.INIT_CWD ?? '.');
// The server runs in this very process, so that signals and the exit code need no relay.
const cli = join(root, 'dist', 'cli.js');
process.argv.splice(1, 1, cli, 'serve');
await import(pathToFileURL(cli).href);
