import { existsSync } from 'node:fs';
import { chmod, copyFile, link, mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { ACCESS_FILE } from '../access/access-store.ts';
import { systemCode } from '../errors.ts';
import type { Log } from '../logger.ts';
import { isSceneId } from '../store/scene-record.ts';
import type { BackupSummary } from './manifest.ts';

export const JOBS_FILE = 'jobs.db';

/** A scene's record and originals. What was converted from those can be converted again. */
const SCENE_FILE = /^(scene\.json|[0-9a-f]{64})$/;

const MOST_TRIES = 10;

const IMAGES_IN_USE = `SELECT image, error_image FROM frames JOIN jobs ON job = id
  WHERE jobs.state != 'deleted' AND image IS NOT NULL`;

/** It migrates nothing, since the server that has the file open may be of an earlier release. */
function withDatabase<T>(path: string, work: (sqlite: Sqlite.Database) => T): T {
  const sqlite = new Sqlite(path, { timeout: 10_000 });
  try {
    return work(sqlite);
  } finally {
    sqlite.close();
  }
}

/** Copies a database as it is at one moment, without holding up its writers. */
async function copyDatabase(from: string, to: string): Promise<void> {
  await rm(to, { force: true });
  withDatabase(from, (sqlite) => sqlite.exec(`VACUUM INTO '${to.replaceAll("'", "''")}'`));
}

/** Holds a file that is never changed in place, though the server deletes it. False if it has. */
async function pin(from: string, to: string): Promise<boolean> {
  if (existsSync(to)) return true;
  try {
    await link(from, to).catch(() => copyFile(from, to));
    return true;
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
    return false;
  }
}

/** If a job is deleted between the copy and its images, a later copy no longer has it. */
async function snapshotJobs(data: string, into: string, warn: Log): Promise<number> {
  await mkdir(join(into, 'images'));
  const copy = join(into, JOBS_FILE);
  let missedBefore = new Set<string>();
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    await copyDatabase(join(data, JOBS_FILE), copy);
    const [jobs, frames] = withDatabase(copy, (sqlite) =>
      ["SELECT id FROM jobs WHERE state != 'deleted'", IMAGES_IN_USE].map(
        (sql) => sqlite.prepare(sql).raw().all([]) as (string | null)[][],
      ),
    );
    const missed: string[] = [];
    for (const name of new Set(frames.flat())) {
      if (!name || (await pin(join(data, 'images', name), join(into, 'images', name)))) continue;
      missed.push(name);
    }
    if (missed.every((name) => missedBefore.has(name))) {
      if (missed.length > 0)
        warn(`${data} has lost ${missed.length} of its jobs' images, such as ${missed[0]}`);
      return jobs.length;
    }
    missedBefore = new Set(missed);
  }
  throw new Error(`jobs were deleted during each of ${MOST_TRIES} tries; try again`);
}

/** False if the scene was deleted meanwhile. */
async function snapshotScene(from: string, to: string): Promise<boolean> {
  const names: string[] = await readdir(from).catch((error) => {
    if (systemCode(error) !== 'ENOENT') throw error;
    return [];
  });
  await mkdir(to);
  let whole = names.includes('scene.json');
  for (const name of names.filter((each) => SCENE_FILE.test(each))) {
    whole &&= await pin(join(from, name), join(to, name));
  }
  if (!whole) await rm(to, { recursive: true });
  return whole;
}

/**
 * Fills an empty folder with what a data folder holds, while a server goes on using that. The
 * databases come first, so every scene that a job or a share names was stored by then.
 */
export async function snapshot(data: string, into: string, warn: Log): Promise<BackupSummary> {
  const createdAt = new Date().toISOString();
  if (existsSync(join(data, ACCESS_FILE))) {
    await copyDatabase(join(data, ACCESS_FILE), join(into, ACCESS_FILE));
    await chmod(join(into, ACCESS_FILE), 0o600);
  }
  const jobs = await snapshotJobs(data, into, warn);
  await mkdir(join(into, 'scenes'));
  let scenes = 0;
  for (const id of (await readdir(join(data, 'scenes'))).filter(isSceneId)) {
    if (await snapshotScene(join(data, 'scenes', id), join(into, 'scenes', id))) scenes++;
  }
  return { createdAt, scenes, jobs };
}
