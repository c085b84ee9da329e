import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { validate } from '@pellucid/core/protocol';
import { z } from 'zod';
import { decodeJson } from '../json.ts';

export const MANIFEST_FILE = 'backup.json';

/** Version 1 of backup.json, which must stay readable for ever. */
const manifestSchema = z.object({
  version: z.literal(1, 'this release restores version 1 only; upgrade Pellucid'),
  createdAt: z.string(),
  scenes: z.int(),
  jobs: z.int(),
  /** The SHA-256 of every other file, by its path. A tar file has no check of its own. */
  files: z.record(z.string(), z.string()),
});

export type BackupSummary = Omit<z.infer<typeof manifestSchema>, 'version' | 'files'>;

async function* hashesUnder(root: string, folder = ''): AsyncGenerator<[string, string]> {
  for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
    const path = folder + entry.name;
    if (entry.isDirectory()) yield* hashesUnder(root, `${path}/`);
    else if (path !== MANIFEST_FILE) {
      const hash = createHash('sha256');
      for await (const chunk of createReadStream(join(root, path))) hash.update(chunk);
      yield [path, hash.digest('hex')];
    }
  }
}

export async function writeManifest(folder: string, summary: BackupSummary): Promise<void> {
  const files: Record<string, string> = {};
  for await (const [path, hash] of hashesUnder(folder)) files[path] = hash;
  await writeFile(join(folder, MANIFEST_FILE), JSON.stringify({ version: 1, ...summary, files }));
}

/** Throws unless the folder holds exactly what its manifest lists. */
export async function checkManifest(folder: string): Promise<BackupSummary> {
  const bytes = await readFile(join(folder, MANIFEST_FILE)).catch(() => {
    throw new Error(`it has no ${MANIFEST_FILE}, so it is not from \`pellucid backup\``);
  });
  const { version, files, ...summary } = validate(manifestSchema, decodeJson(bytes, MANIFEST_FILE));
  const unseen = new Map(Object.entries(files));
  for await (const [path, hash] of hashesUnder(folder)) {
    if (unseen.get(path) !== hash) throw new Error(`${path} in it is damaged`);
    unseen.delete(path);
  }
  const [missing] = unseen.keys();
  if (missing) throw new Error(`it is cut short, and lacks ${missing}`);
  return summary;
}
