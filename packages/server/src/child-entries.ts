import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';

// This file must stay directly in src/: `../dist/` is then right both from source and from the
// installed package's bundle, which itself lies in dist/.
export const renderProcessEntry = new URL('../dist/render-process.js', import.meta.url);
export const parserProcessEntry = new URL('../dist/parser-process.js', import.meta.url);
export const proofProcessEntry = new URL('../dist/proof-process.js', import.meta.url);
export const cpuThreadEntry = new URL('../dist/cpu-thread.js', import.meta.url);
export const encodeThreadEntry = new URL('../dist/encode-thread.js', import.meta.url);
export const simplifyThreadEntry = new URL('../dist/simplify-thread.js', import.meta.url);
export const depthSimThreadEntry = new URL('../dist/depth-sim-thread.js', import.meta.url);

/** Changes whenever the code that turns a model into an image does. */
export async function rendererFingerprint(): Promise<string> {
  const hash = createHash('sha256');
  // The chunks that an entry imports are named after their content.
  for (const entry of [renderProcessEntry, parserProcessEntry, cpuThreadEntry, encodeThreadEntry]) {
    hash.update(await readFile(entry));
  }
  return hash.digest('hex');
}
