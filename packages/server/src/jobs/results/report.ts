import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import type { ImageFormat } from '@pellucid/core/protocol';
import { JOB_REPORT_SCRIPT, jobReport, type ReportFrame } from '@pellucid/report';
import type { JobResults, NamedFrame } from './job-results.ts';
import { settingLabel } from './labels.ts';

export const REPORT_SCRIPT_SOURCE = `'sha256-${createHash('sha256').update(JOB_REPORT_SCRIPT).digest('base64')}'`;

async function dataUrl(file: string, format: ImageFormat): Promise<string> {
  return `data:image/${format};base64,${await readFile(file, 'base64')}`;
}

export function resultsReport(results: JobResults): AsyncGenerator<string> {
  const { job, title, first } = results;
  const sizeOf = async (file: string | null) => (file === null ? 0 : (await stat(file)).size);
  return jobReport<ReportFrame & Pick<NamedFrame, 'files'> & { format: ImageFormat }>({
    title,
    scriptSource: REPORT_SCRIPT_SOURCE,
    state: job.state,
    setting: settingLabel(first),
    async *frames() {
      for await (const frame of results.frames()) {
        yield { ...frame, error: frame.error?.detail ?? null, format: frame.request.format };
      }
    },
    pictureBytes: async (frame) =>
      (await sizeOf(filesOf(frame).image)) + (await sizeOf(filesOf(frame).errorImage)),
    async pictures(frame) {
      const { image, errorImage } = filesOf(frame);
      const error = errorImage === null ? null : await dataUrl(errorImage, 'png');
      return { image: await dataUrl(image, frame.format), error };
    },
  });
}

function filesOf({ files }: Pick<NamedFrame, 'files'>) {
  if (!files) throw new Error('a frame that has no pictures was asked for them');
  return files;
}
