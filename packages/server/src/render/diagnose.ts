// Turns a driver's or a loader's complaint into the cause that an owner can mend.
import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import { release } from 'node:os';

/** What a Linux machine shows of its GPUs, whatever Dawn makes of them. */
export interface GpuSigns {
  /** Their device files. */
  devices: string[];
  /** Those that this user may not open. */
  forbidden: string[];
  /** The file names of the installed Vulkan drivers' manifests. */
  drivers: string[];
}

const namesIn = (folder: string) => (existsSync(folder) ? readdirSync(folder) : []);

function mayOpen(path: string): boolean {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export function readGpuSigns(): GpuSigns | undefined {
  if (process.platform !== 'linux') return undefined;
  const devices = ['/dev/dri', '/dev']
    .flatMap((folder) => namesIn(folder).map((name) => `${folder}/${name}`))
    .filter((path) => /\/(renderD\d+|nvidia\d+|dxg)$/.test(path));
  const drivers = ['/etc', '/usr/share', '/usr/local/share'].flatMap((prefix) =>
    namesIn(`${prefix}/vulkan/icd.d`),
  );
  return { devices, forbidden: devices.filter((path) => !mayOpen(path)), drivers };
}

/** Why Dawn reached no GPU, where the machine or what Dawn printed makes that plain. */
export function whyNoGpu(output: string, signs: GpuSigns | undefined): string | undefined {
  if (!signs) return undefined;
  const { devices, forbidden, drivers } = signs;
  if (devices.length === 0) {
    return 'this machine shows no GPU: there is no /dev/dri/renderD* or /dev/nvidia*. A container must be given one';
  }
  if (/Couldn't load Vulkan/.test(output)) {
    return `there is a GPU (${devices[0]}) but no Vulkan loader. Debian: apt-get install libvulkan1`;
  }
  if (forbidden.length === devices.length) {
    return `this user may not open ${forbidden[0]}. Add it to the groups render and video`;
  }
  const nvidia = (name: string) => name.includes('nvidia');
  if (devices.some(nvidia) && !drivers.some(nvidia)) {
    return "NVIDIA's Vulkan driver is missing. Debian: apt-get install nvidia-vulkan-icd. A container needs `graphics` in NVIDIA_DRIVER_CAPABILITIES";
  }
  if (drivers.length > 0) return undefined;
  return `there is a GPU (${devices[0]}) but no Vulkan driver. Debian, for AMD and Intel: apt-get install mesa-vulkan-drivers`;
}

const LINUX_NEEDS =
  "Dawn's binary needs glibc 2.34 and GLIBCXX 3.4.30, as in Debian 12 and Ubuntu 22.04. Use a newer system, or the Dockerfile";

/** Darwin 24 is macOS 15. */
const OLDEST_DARWIN = 24;

/** Why Dawn's binary did not load, if that is what a render process printed. No adapter works then. */
export function whyDawnCannotLoad(
  output: string,
  { platform, version } = { platform: process.platform, version: release() },
): string | undefined {
  if (!/ERR_DLOPEN_FAILED|Cannot find module .*dawn\.node/.test(output)) return undefined;
  if (!output.includes('dawn.node')) return undefined;
  if (output.includes('Cannot find module')) {
    return 'Dawn has no binary for this system: it comes for Linux, macOS and Windows, on x64 and arm64';
  }
  const lacking = /version `((?:GLIBC|GLIBCXX|CXXABI)_[\d.]+)' not found/.exec(output)?.[1];
  if (lacking) return `this system is too old: it lacks ${lacking}. ${LINUX_NEEDS}`;
  if (/Error (relocating|loading shared library)/.test(output)) {
    return `this system has musl for its C library. ${LINUX_NEEDS}`;
  }
  if (platform === 'darwin' && Number.parseInt(version, 10) < OLDEST_DARWIN) {
    return "this system is too old: Dawn's binary needs macOS 15 or later";
  }
  if (platform === 'win32') {
    return "Dawn's binary did not load. It needs the Microsoft Visual C++ Redistributable";
  }
  return `Dawn's binary did not load: ${/^Error: (.*)$/m.exec(output)?.[1] ?? 'no reason was given'}`;
}
