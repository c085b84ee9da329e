import type { Readable } from 'node:stream';
import { jobReport, methodsAsLatex, reportPolicy, surveyFrames } from '@pellucid/report';
import { z } from 'zod';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';
import { resultsArchive, textStream } from '../jobs/results/archive.ts';
import { resultsCsv } from '../jobs/results/csv.ts';
import { disposition } from '../jobs/results/file-names.ts';
import { type JobResults, openResults } from '../jobs/results/job-results.ts';
import { REPORT_SCRIPT_SOURCE, reportInput } from '../jobs/results/report.ts';
import { jobPictureRoutes } from './job-pictures.ts';

interface Download {
  operationId: string;
  path: string;
  summary: string;
  type: string;
  file: string;
  shown: 'inline' | 'attachment';
  open(results: JobResults): Readable;
}

async function* latexOf(results: JobResults): AsyncGenerator<string> {
  const input = { ...reportInput(results), figure: async () => undefined };
  yield methodsAsLatex(input, await surveyFrames(input)).text;
}

const DOWNLOADS: Download[] = [
  {
    operationId: 'getJobCsv',
    path: 'results.csv',
    summary: "Download a job's figures, a line for each frame",
    type: 'text/csv; charset=utf-8',
    file: 'results.csv',
    shown: 'attachment',
    open: (results) => textStream(resultsCsv(results)),
  },
  {
    operationId: 'getJobReport',
    path: 'report',
    summary: "Read a job's report, one self-contained page",
    type: 'text/html; charset=utf-8',
    file: 'report.html',
    shown: 'inline',
    open: (results) => textStream(jobReport(reportInput(results))),
  },
  {
    operationId: 'getJobTable',
    path: 'table.tex',
    summary: "Download a job's table of methods, in LaTeX",
    type: 'application/x-tex; charset=utf-8',
    file: 'table.tex',
    shown: 'attachment',
    open: (results) => textStream(latexOf(results)),
  },
  {
    operationId: 'getJobArchive',
    path: 'archive.zip',
    summary: "Download a job's images, error heatmaps, figures and report",
    type: 'application/zip',
    file: 'archive.zip',
    shown: 'attachment',
    open: resultsArchive,
  },
];

function schemaOf({ operationId, summary, type, file }: Download) {
  const content = { [type.split(';')[0]]: { schema: z.unknown() } };
  return {
    operationId,
    summary,
    description: 'It is streamed, and holds what the job has so far.',
    tags: ['Jobs'],
    params: z.object({ id: z.string() }),
    response: { 200: { description: file, content }, ...problemResponse },
  };
}

export function jobResultRoutes(app: Api, services: Services): void {
  const { jobs, scenes } = services;
  jobPictureRoutes(app, services);
  for (const download of DOWNLOADS) {
    const { path, type, file, shown, open } = download;
    app.get(
      `/v1/jobs/:id/${path}`,
      { ...needs('view'), schema: schemaOf(download) },
      async ({ params, method }, reply) => {
        const results = await openResults(jobs, scenes, params.id);
        reply.type(type).headers({
          'content-disposition': disposition(shown, results.title, file),
          'content-security-policy': reportPolicy(REPORT_SCRIPT_SOURCE),
          'cache-control': 'no-store',
        });
        // Fastify answers HEAD by reading the whole body, and dropping it.
        return reply.send(method === 'HEAD' ? textStream([]) : open(results));
      },
    );
  }
}
