/**
 * Debian's packages for llvmpipe through GLES, the fastest software adapter. Dawn opens EGL by the
 * name `libEGL.so`, which only the development package gives it.
 */
export const DRIVER_PACKAGES = ['libegl-dev', 'libegl-mesa0', 'libgl1-mesa-dri'];

/**
 * The packages through which Dawn reaches the GPUs that have these device files: the Vulkan loader,
 * and Mesa's drivers unless the card is NVIDIA's, whose own driver is its owner's to install.
 * @param {string[]} deviceNames The names in /dev and /dev/dri.
 */
export function gpuPackages(deviceNames) {
  /** @param {RegExp} pattern */
  const has = (pattern) => deviceNames.some((name) => pattern.test(name));
  if (has(/^nvidia\d+$/)) return ['libvulkan1', 'libxext6', 'libegl1'];
  return has(/^renderD\d+$/) ? ['libvulkan1', 'mesa-vulkan-drivers'] : [];
}

/** The tests add a browser, which also brings SwiftShader, Redis, and what the examples run on. */
export const TEST_PACKAGES = [
  ...DRIVER_PACKAGES,
  'chromium',
  'redis-server',
  'git',
  'curl',
  'python3',
];

/**
 * @typedef {object} Machine
 * @property {string[]} installed Those of the wanted packages that it has.
 * @property {'root' | 'sudo' | 'none'} privilege `sudo` only when that asks for no password.
 *
 * @typedef {{ action: 'nothing' }
 *   | { action: 'install' | 'advise', missing: string[], commands: string[][], advice: string }
 * } Plan `advice` is the one line that a person would type to do what `commands` do.
 */

/**
 * Decides what to do about system packages on a machine that has apt.
 * @param {string[]} wanted
 * @param {Machine} machine
 * @returns {Plan}
 */
export function planSystemPackages(wanted, { installed, privilege }) {
  const missing = wanted.filter((name) => !installed.includes(name));
  if (missing.length === 0) return { action: 'nothing' };
  const steps = [
    ['apt-get', 'update'],
    ['apt-get', 'install', '-y', '--no-install-recommends', ...missing],
  ];
  const [typed, unattended] = privilege === 'root' ? [[], []] : [['sudo'], ['sudo', '-n']];
  const advice = steps.map((step) => [...typed, ...step].join(' ')).join(' && ');
  if (privilege === 'none') return { action: 'advise', missing, commands: [], advice };
  const commands = steps.map((step) => [
    ...unattended,
    ...['env', 'DEBIAN_FRONTEND=noninteractive'],
    ...step,
  ]);
  return { action: 'install', missing, commands, advice };
}

/**
 * The installed packages in the output of `dpkg-query -W -f '${Package} ${db:Status-Status}\n'`,
 * which also lists those that were removed or are half installed.
 * @param {string} listing
 */
export function installedPackages(listing) {
  return [...listing.matchAll(/^(\S+) installed$/gm)].map(([, name]) => name);
}
