import { createHash } from 'node:crypto';
import { open, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { PellucidError } from '@pellucid/core/protocol';
import { flagOf, overLimit } from '../limits.ts';
import type { StoredFile } from './scene-record.ts';

/** A file as it arrives. `path` is the sender's word, and is never used on disk. */
export interface IncomingFile {
  path: string;
  content: AsyncIterable<Uint8Array>;
}

export interface Upload {
  /** What to call the scene, if the sender said. */
  name?: string;
  /** The size that the sender announced, if any. */
  announcedBytes?: number;
  files: AsyncIterable<IncomingFile> | Iterable<IncomingFile>;
}

/** An empty folder for one upload. */
export interface Scratch {
  folder: string;
  /** Takes room for `bytes`, or throws if there is none for those and the `coming` ones. */
  claim(bytes: number, coming: number): Promise<void>;
}

/** Streams `content` to a file named by its SHA-256, and returns that. */
async function saveByHash(
  content: AsyncIterable<Uint8Array>,
  folder: string,
  count: (bytes: number) => Promise<void>,
): Promise<string> {
  const draft = join(folder, 'arriving');
  const hash = createHash('sha256');
  const file = await open(draft, 'w');
  try {
    for await (const chunk of content) {
      await count(chunk.length);
      hash.update(chunk);
      await file.writeFile(chunk);
    }
    await file.sync();
  } finally {
    await file.close();
  }
  const sha256 = hash.digest('hex');
  await rename(draft, join(folder, sha256));
  return sha256;
}

/** Writes an upload's files into a scratch folder, and lists them in order of path. */
export async function receiveFiles(
  { files, announcedBytes = 0 }: Upload,
  { folder, claim }: Scratch,
  maxBytes: number,
): Promise<StoredFile[]> {
  let total = 0;
  const count = async (bytes: number) => {
    total += bytes;
    if (Math.max(total, announcedBytes) > maxBytes) {
      throw overLimit('the upload', maxBytes, flagOf('maxUpload'));
    }
    await claim(bytes, announcedBytes - total);
  };
  await count(0);

  const hashes = new Map<string, string>();
  for await (const { path, content } of files) {
    if (hashes.has(path)) {
      throw new PellucidError('invalid-request', `the form has two files named "${path}"`);
    }
    hashes.set(path, await saveByHash(content, folder, count));
  }
  if (total === 0) {
    throw new PellucidError(
      'invalid-request',
      'the upload is empty; send a model as the body or in a form',
    );
  }
  const stored = [...hashes].map(([path, sha256]) => ({ path, sha256 }));
  return stored.sort((a, b) => (a.path < b.path ? -1 : 1));
}
