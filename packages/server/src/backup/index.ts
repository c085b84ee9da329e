import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { messageOf } from '@pellucid/core/protocol';
import * as tar from 'tar';
import { ACCESS_FILE } from '../access/access-store.ts';
import type { Log } from '../logger.ts';
import { unusableFolder } from '../store/data-folder.ts';
import { lockFolder } from '../store/folder-lock.ts';
import { type BackupSummary, checkManifest, MANIFEST_FILE, writeManifest } from './manifest.ts';
import { JOBS_FILE, snapshot } from './snapshot.ts';

export type { BackupSummary };

/** The keys come first, so that a restore that is cut short leaves nothing open to all. */
const PARTS = [ACCESS_FILE, 'scenes', 'images', JOBS_FILE];

const partsIn = (folder: string) => PARTS.filter((part) => existsSync(join(folder, part)));

/** Lends `work` an empty folder on the data's own disk. What a killed command left there goes. */
async function withStage<T>(data: string, work: (stage: string) => Promise<T>): Promise<T> {
  const home = join(data, 'tmp', 'backup');
  const stage = join(home, 'stage');
  const unlock = await lockFolder(home, 'another backup is under way').catch((error) => {
    throw unusableFolder(data, error);
  });
  try {
    await rm(stage, { recursive: true, force: true });
    await mkdir(stage, { mode: 0o700 });
    return await work(stage);
  } finally {
    await rm(stage, { recursive: true, force: true });
    unlock();
  }
}

/** Writes a data folder to a tar file, which appears only once it is whole. */
export function backUp(data: string, file: string, warn: Log): Promise<BackupSummary> {
  if (!existsSync(join(data, JOBS_FILE))) {
    throw new Error(`${data} is not a server's data folder; name that with --data`);
  }
  return withStage(data, async (stage) => {
    const summary = await snapshot(data, stage, warn);
    await writeManifest(stage, summary);
    const draft = `${file}.partial`;
    try {
      await pipeline(
        tar.create({ cwd: stage, portable: true, strict: true }, [
          MANIFEST_FILE,
          ...partsIn(stage),
        ]),
        createWriteStream(draft, { mode: 0o600, flush: true }),
      );
      await rename(draft, file);
    } catch (error) {
      await rm(draft, { force: true });
      throw new Error(`cannot write ${file} (${messageOf(error)})`, { cause: error });
    }
    return summary;
  });
}

async function unpack(file: string, stage: string): Promise<BackupSummary> {
  const filter: tar.TarOptionsWithAliases['filter'] = (_path, entry) =>
    'type' in entry && ['File', 'Directory', 'Link'].includes(entry.type);
  try {
    // Synchronous, so that nothing is still being written when a fault has the stage removed.
    tar.extract({ file, cwd: stage, sync: true, strict: true, preserveOwner: false, filter });
    return await checkManifest(stage);
  } catch (error) {
    throw new Error(`cannot restore ${file}: ${messageOf(error)}`, { cause: error });
  }
}

/** Fills a data folder that holds nothing yet, once every file of the backup has been checked. */
export async function restore(file: string, data: string): Promise<BackupSummary> {
  const unlock = await lockFolder(data).catch((error) => {
    throw unusableFolder(data, error);
  });
  try {
    if (partsIn(data).length > 0) {
      throw new Error(
        `${data} holds data already; move it aside, or name a new folder with --data`,
      );
    }
    return await withStage(data, async (stage) => {
      const summary = await unpack(file, stage);
      for (const part of partsIn(stage)) await rename(join(stage, part), join(data, part));
      return summary;
    });
  } finally {
    unlock();
  }
}
