import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { DeviceInfo } from '@pellucid/core/protocol';
import { adapterEnvironment, adapterIds } from '@pellucid/server';
import type { PeerProgram } from './peer.ts';

export const EMBREE = 'embree';
export const PLAIN_BLENDING = 'plain-blending';
export const EMBREE_ADVICE = 'sudo apt-get install g++ libembree-dev';

// The package's build copies both sources beside the bundle, so this is right there too.
const sourceOf = (name: string) => fileURLToPath(new URL(name, import.meta.url));

/** Compiles the ray caster for this processor into `folder`, or says why it is left out. */
export async function buildEmbree(
  folder: string,
  print: (text: string) => void,
): Promise<PeerProgram | undefined> {
  const program = join(folder, 'embree-peer');
  const flags = ['-std=c++17', '-O3', '-march=native', '-fno-math-errno', '-pthread'];
  try {
    const files = [sourceOf('embree-peer.cpp'), '-o', program, '-lembree3'];
    await promisify(execFile)('g++', [...flags, ...files]);
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    const fault = /error: (.*)/.exec(stderr ?? '')?.[1] ?? message;
    print(
      `Embree is left out, as it does not build here (${fault}).\nOn Debian 12: ${EMBREE_ADVICE}`,
    );
    return undefined;
  }
  const threads = String(availableParallelism());
  return {
    name: EMBREE,
    exact: true,
    variants: 2,
    command: (mesh, opacity) => [program, mesh, String(opacity), threads],
  };
}

/** Plain blending on the adapter that a server uses. */
export function plainBlendingOn({ adapter, backend }: DeviceInfo): PeerProgram {
  const id = adapterIds.find((candidate) => adapter.startsWith(`${candidate} (`)) ?? 'hardware';
  const script = sourceOf('blending-peer.mjs');
  return {
    name: PLAIN_BLENDING,
    exact: false,
    variants: 1,
    command: (mesh, opacity) => [process.execPath, script, mesh, String(opacity), backend],
    environment: adapterEnvironment(id),
  };
}
