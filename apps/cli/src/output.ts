import { access, constants, mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { DeviceInfo } from '@pellucid/core/protocol';
import { messageOf } from '@pellucid/core/protocol';
import { describeDevice } from '@pellucid/server';

/** A service's lines on the adapters that it starts with. */
export function adapterLines(devices: DeviceInfo[]): string[] {
  const [{ hardwareRefused }] = devices;
  return [
    ...devices.map((device) => `  Adapter   ${describeDevice(device)}`),
    ...(hardwareRefused ? [`  No GPU    ${hardwareRefused}`] : []),
  ];
}

export const warn = (message: string) => console.error(`warning: ${message}`);

/** Refuses an output file before the work that would fill it, rather than after. */
export async function checkWritable(file: string): Promise<void> {
  await access(dirname(file), constants.W_OK).catch(() => {
    throw new Error(`cannot write ${file}: its folder is missing or read-only`);
  });
}

/** Refuses a folder before the work that would fill it, rather than after. */
export async function prepareFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((cause: unknown) => {
    throw new Error(`cannot make the folder ${folder}: ${messageOf(cause)}`, { cause });
  });
  await access(folder, constants.W_OK).catch(() => {
    throw new Error(`cannot write in ${folder}: it is read-only`);
  });
}
