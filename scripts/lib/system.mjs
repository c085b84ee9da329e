import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { run } from './run.mjs';
import { installedPackages, planSystemPackages } from './system-plan.mjs';

// biome-ignore lint/suspicious/noTemplateCurlyInString: this is dpkg-query's own syntax.
const STATUS_FORMAT = '${Package} ${db:Status-Status}\n';

/** @param {string[]} command */
function succeeds([program, ...args]) {
  return spawnSync(program, args, { stdio: 'ignore' }).status === 0;
}

export function deviceNames() {
  return ['/dev', '/dev/dri'].flatMap((folder) => (existsSync(folder) ? readdirSync(folder) : []));
}

function privilege() {
  if (process.getuid?.() === 0) return 'root';
  return succeeds(['sudo', '-n', 'true']) ? 'sudo' : 'none';
}

/**
 * Installs the missing ones of these Debian packages if we may, and otherwise prints the command
 * that does. It never stops the caller: the machine may have the same things by other means, and
 * what needs them says so itself. Machines without apt are left alone for that reason.
 * @param {string[]} wanted
 * @param {() => Promise<boolean>} needed Asked only when some are missing.
 */
export async function ensureSystemPackages(wanted, needed = async () => true) {
  if (wanted.length === 0 || !succeeds(['apt-get', '--version'])) return;
  const query = ['-W', '-f', STATUS_FORMAT, ...wanted];
  const listing = spawnSync('dpkg-query', query, { encoding: 'utf8' }).stdout ?? '';
  const installed = installedPackages(listing);
  // Checked first, so that sudo is not so much as tried on a machine that lacks nothing.
  if (wanted.every((name) => installed.includes(name)) || !(await needed())) return;

  const plan = planSystemPackages(wanted, { installed, privilege: privilege() });
  if (plan.action === 'nothing') return;
  console.error(`Missing system packages: ${plan.missing.join(', ')}.`);
  if (plan.action === 'install') {
    console.error('Installing them.');
    // One unreachable source fails `apt-get update` without harming the installation.
    let code = 1;
    for (const command of plan.commands) code = await run(command, ['ignore', 2, 2]);
    if (code === 0) return;
  }
  console.error(`Install them with:\n\n  ${plan.advice}\n`);
}
