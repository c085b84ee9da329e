import { expect, test } from 'vitest';
import { whyDawnCannotLoad, whyNoGpu } from './diagnose.ts';

const NO_LOADER = "Warning: Couldn't load Vulkan: libvulkan.so.1: cannot open shared object file";
const NODE = '/dev/dri/renderD128';

test.each([
  [NO_LOADER, {}, /shows no GPU/],
  [NO_LOADER, { devices: [NODE] }, /renderD128.*libvulkan1/],
  ['', { devices: [NODE], forbidden: [NODE] }, /groups render and video/],
  ['', { devices: [NODE] }, /mesa-vulkan-drivers/],
  ['', { devices: ['/dev/nvidia0'], drivers: ['lvp_icd.json'] }, /NVIDIA_DRIVER_CAPABILITIES/],
])('no GPU, with "%s" and %j', (output, signs, cause) => {
  expect(whyNoGpu(output, { devices: [], forbidden: [], drivers: [], ...signs })).toMatch(cause);
});

test('where all seems in place, the driver is left to speak', () => {
  expect(whyNoGpu('', { devices: [NODE], forbidden: [], drivers: ['x.json'] })).toBeUndefined();
});

const failed = (message) =>
  `Error: ${message}\n    at Module.load {\n  code: 'ERR_DLOPEN_FAILED'\n}`;

test.each([
  [
    'linux',
    "libc.so.6: version `GLIBC_2.34' not found (required by /x/dawn.node)",
    /old.*GLIBC_2.34/,
  ],
  ['linux', 'Error loading shared library ld-linux-x86-64.so.2 (needed by /x/dawn.node)', /musl/],
  ['linux', "Cannot find module '/x/linux-ppc64/dawn.node'", /no binary for this system/],
  ['linux', '/x/dawn.node: file too short', /did not load: .*too short/],
  ['darwin', 'dlopen(/x/dawn.node, 0x0001): Symbol not found', /macOS 15/],
  ['win32', 'The specified module could not be found.\r\nC:\\x\\dawn.node', /Visual C\+\+/],
])('on %s, "%s" is explained', (platform, message, cause) => {
  expect(whyDawnCannotLoad(failed(message), { platform, version: '23.6.0' })).toMatch(cause);
});

test("a driver's complaint is not taken for the system's", () => {
  expect(whyDawnCannotLoad(NO_LOADER)).toBeUndefined();
  expect(whyDawnCannotLoad(failed('/x/sharp.node: file too short'))).toBeUndefined();
});
