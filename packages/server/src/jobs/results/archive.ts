import { readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { resultsCsv } from './csv.ts';
import type { JobResults } from './job-results.ts';
import { resultsReport } from './report.ts';
import { type ZipEntry, zipStream } from './zip.ts';

/** Counts what it has buffered in bytes: one piece of a report can be a whole picture. */
export const textStream = (pieces: AsyncIterable<string> | string[]) =>
  Readable.from(pieces, { objectMode: false });

const asJson = (value: unknown) => [`${JSON.stringify(value, null, 2)}\n`];

/** Pictures are read ahead until they take about this much, going by the last one, or are so many. */
const AHEAD_BYTES = 2 ** 20;
const MOST_AHEAD = 32;

async function* picturesOf(results: JobResults): AsyncGenerator<ZipEntry> {
  const reading: Promise<{ name: string; content: Buffer }>[] = [];
  let ahead = 1;
  for await (const { paths, files } of results.frames()) {
    if (!paths || !files) continue;
    for (const kind of ['image', 'errorImage'] as const) {
      const entry = readFile(files[kind]).then((content) => ({ name: paths[kind], content }));
      entry.catch(() => {});
      reading.push(entry);
    }
    for (const entry of reading.splice(0, reading.length - ahead)) {
      ahead = Math.min(
        Math.floor(AHEAD_BYTES / (await entry).content.length),
        ahead + 1,
        MOST_AHEAD,
      );
      yield entry;
    }
  }
  yield* reading;
}

/** The pictures come last, so that the CSV of a running job names none that is missing. */
async function* entriesOf(results: JobResults): AsyncGenerator<ZipEntry> {
  yield { name: 'job.json', content: asJson(results.request) };
  yield { name: 'status.json', content: asJson(results.job) };
  yield { name: 'results.csv', content: resultsCsv(results) };
  yield { name: 'report.html', content: resultsReport(results) };
  yield* picturesOf(results);
}

export const resultsArchive = (results: JobResults) => zipStream(entriesOf(results));
