import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import type { JobDownload, JobsClient } from '@pellucid/client';
import { messageOf } from '@pellucid/core';
import yauzl from 'yauzl';

export const REPORT_FILE = 'report.html';
export const JOB_FILE = 'job.json';

/** yauzl refuses any name that would lead out of `folder`. */
async function unpack(archive: string, folder: string): Promise<void> {
  const zip = await yauzl.openPromise(archive);
  for await (const entry of zip.eachEntry()) {
    const file = join(folder, entry.fileName);
    await mkdir(dirname(file), { recursive: true });
    await pipeline(await zip.openReadStreamPromise(entry), createWriteStream(file));
  }
}

/** Writes what the job's archive holds into `folder`. */
export async function saveResults(jobs: JobsClient, id: string, folder: string): Promise<void> {
  const scratch = await mkdtemp(join(folder, '.download-'));
  try {
    const archive = join(scratch, 'archive.zip');
    const { body } = await jobs.download(id, 'archive.zip');
    await pipeline(Readable.fromWeb(body as ReadableStream), createWriteStream(archive));
    await unpack(archive, folder);
  } catch (cause) {
    throw new Error(`cannot save the results in ${folder}: ${messageOf(cause)}`, { cause });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** Replaces the archive's figure with one of another view, or with other insets. */
export async function saveFigure(
  jobs: JobsClient,
  id: string,
  folder: string,
  choice: { frame?: string; insets?: string },
) {
  const query = new URLSearchParams(Object.entries(choice).filter(([, value]) => value));
  const figure = await jobs.download(id, `figure.svg?${query}` as JobDownload);
  await writeFile(join(folder, 'figure.svg'), await figure.text());
}
