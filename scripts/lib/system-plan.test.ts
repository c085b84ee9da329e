import { expect, test } from 'vitest';
import { gpuPackages, installedPackages, planSystemPackages } from './system-plan.mjs';

const wanted = ['libegl1', 'chromium'];
const plan = (privilege, installed = ['libegl1']) =>
  planSystemPackages(wanted, { installed, privilege });
const lines = ({ commands }) => commands.map((command) => command.join(' '));

test.each(['root', 'sudo', 'none'])('does nothing when all is there, as %s', (privilege) => {
  expect(plan(privilege, wanted)).toEqual({ action: 'nothing' });
});

test('root updates, then installs only what is missing', () => {
  expect(plan('root').action).toBe('install');
  expect(lines(plan('root'))).toEqual([
    'env DEBIAN_FRONTEND=noninteractive apt-get update',
    'env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium',
  ]);
  expect(plan('root').advice).not.toContain('sudo');
});

test('sudo does the same, and can never stop to ask for a password', () => {
  expect(plan('sudo').action).toBe('install');
  expect(lines(plan('sudo'))).toEqual(lines(plan('root')).map((line) => `sudo -n ${line}`));
});

test('anyone else runs nothing, and gets one line to type', () => {
  expect(plan('none', [])).toEqual({
    action: 'advise',
    missing: wanted,
    commands: [],
    advice:
      'sudo apt-get update && sudo apt-get install -y --no-install-recommends libegl1 chromium',
  });
});

test('a package that was removed or is half installed does not count', () => {
  const listing = 'a installed\nb config-files\nc not-installed\nd half-installed\ne installed\n';
  expect(installedPackages(listing)).toEqual(['a', 'e']);
});

test('a GPU gets the Vulkan loader, and the drivers that Debian has for it', () => {
  expect(gpuPackages(['null', 'card0', 'nvidiactl'])).toEqual([]);
  expect(gpuPackages(['card0', 'renderD128'])).toEqual(['libvulkan1', 'mesa-vulkan-drivers']);
  expect(gpuPackages(['nvidia0', 'renderD128'])).toEqual(['libvulkan1', 'libxext6', 'libegl1']);
});
