import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

const KINDS = ['hardware', 'warp', 'lavapipe', 'llvmpipe', 'swiftshader'] as const;

export type AdapterId = (typeof KINDS)[number];

/** The kinds of adapter that a system can have, in the order that they are tried. */
export function adapterIdsOn(platform: NodeJS.Platform): AdapterId[] {
  return KINDS.filter((id) => id !== 'warp' || platform === 'win32');
}

export const adapterIds: readonly AdapterId[] = adapterIdsOn(process.platform);

/** The backend through which Dawn reaches this kind of adapter. */
export function backendOf(id: AdapterId, platform = process.platform): string {
  if (id === 'llvmpipe') return 'opengles';
  if (id === 'warp' || (id === 'hardware' && platform === 'win32')) return 'd3d12';
  return id === 'hardware' && platform === 'darwin' ? 'metal' : 'vulkan';
}

const SWIFTSHADER_MANIFEST = 'vk_swiftshader_icd.json';

const BROWSER_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/snap/chromium/current/usr/lib/chromium-browser',
  '/opt/google/chrome',
  '/opt/microsoft/msedge',
];

function swiftShaderFolder(): string {
  const browser = process.env.PELLUCID_CHROMIUM;
  const chosen = browser && existsSync(browser) ? [dirname(realpathSync(browser))] : [];
  const folders = [...chosen, ...BROWSER_FOLDERS];
  const found = folders.find((folder) => existsSync(join(folder, SWIFTSHADER_MANIFEST)));
  if (!found) throw new Error(`no ${SWIFTSHADER_MANIFEST} in ${folders.join(', ')}`);
  return found;
}

/**
 * The variables that a process must be started with to reach this adapter. Throws, with the
 * reason, when its driver is plainly not installed.
 */
export function adapterEnvironment(id: AdapterId): Record<string, string> {
  if (id === 'llvmpipe') return { EGL_PLATFORM: 'surfaceless', LIBGL_ALWAYS_SOFTWARE: '1' };
  if (id !== 'swiftshader') return {};
  const folder = swiftShaderFolder();
  const manifest = join(folder, SWIFTSHADER_MANIFEST);
  return {
    VK_ICD_FILENAMES: manifest,
    VK_DRIVER_FILES: manifest,
    // The browser brings a Vulkan loader, which the system may lack.
    LD_LIBRARY_PATH: [process.env.LD_LIBRARY_PATH, folder].filter(Boolean).join(delimiter),
  };
}

const ADVICE: Record<AdapterId, string> = {
  hardware:
    "Install the GPU's own driver. On Linux, Dawn reaches it through Vulkan (Debian: libvulkan1).",
  warp: 'It is part of Windows 10 and later, as the Microsoft Basic Render Driver.',
  lavapipe:
    'Debian: apt-get install libvulkan1 mesa-vulkan-drivers. Dawn refuses the one in Mesa 22.3.',
  llvmpipe: 'Debian: apt-get install libegl-dev libegl-mesa0 libgl1-mesa-dri',
  swiftshader:
    'Debian: apt-get install chromium. For a browser elsewhere, set PELLUCID_CHROMIUM to its path.',
};

/** How to get this adapter. */
export function adapterAdvice(id: AdapterId): string {
  return ADVICE[id];
}
