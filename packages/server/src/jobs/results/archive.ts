import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { setImmediate as breathe } from 'node:timers/promises';
import { jobExports, jobReport, surveyFrames } from '@pellucid/report';
import { resultsCsv } from './csv.ts';
import type { JobResults } from './job-results.ts';
import { reportInput } from './report.ts';
import { type ZipEntry, zipStream } from './zip.ts';

/** Counts what it has buffered in bytes: one piece of a report can be a whole picture. */
export const textStream = (pieces: AsyncIterable<string> | string[]) =>
  Readable.from(pieces, { objectMode: false });

const asJson = (value: unknown) => [`${JSON.stringify(value, null, 2)}\n`];

/** The longest that pictures are read for without letting other requests in. */
const SLICE_MS = 5;

/** Reading a small file by way of the thread pool would cost more than all else. */
async function* picturesOf(results: JobResults): AsyncGenerator<ZipEntry> {
  let sliceEnd = 0;
  for await (const { paths, files } of results.frames()) {
    if (!paths || !files) continue;
    for (const kind of ['image', 'errorImage'] as const) {
      const [name, file] = [paths[kind], files[kind]];
      if (name === null || file === null) continue;
      yield { name, content: readFileSync(file) };
      if (performance.now() < sliceEnd) continue;
      await breathe();
      sliceEnd = performance.now() + SLICE_MS;
    }
  }
}

/** The pictures come last, so that the CSV of a running job names none that is missing. */
async function* entriesOf(results: JobResults): AsyncGenerator<ZipEntry> {
  yield { name: 'job.json', content: asJson(results.request) };
  yield { name: 'status.json', content: asJson(results.job) };
  yield { name: 'results.csv', content: resultsCsv(results) };
  const input = reportInput(results);
  const survey = await surveyFrames(input);
  yield { name: 'report.html', content: jobReport(input, undefined, survey) };
  for (const { name, text } of jobExports(input, survey)) yield { name, content: [text] };
  yield* picturesOf(results);
}

export const resultsArchive = (results: JobResults) => zipStream(entriesOf(results));
