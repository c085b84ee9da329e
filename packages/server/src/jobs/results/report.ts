import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { JOB_ERROR_SCALE } from '@pellucid/core';
import type { ImageFormat } from '@pellucid/core/protocol';
import { JOB_REPORT_SCRIPT, type ReportInput } from '@pellucid/report';
import { drawFigure } from './figure.ts';
import { measureFlicker } from './flicker.ts';
import { type JobResults, type ShownFrame, shownFrames } from './job-results.ts';
import { settingLabel } from './labels.ts';
import { provenanceOf } from './provenance.ts';

export const REPORT_SCRIPT_SOURCE = `'sha256-${createHash('sha256').update(JOB_REPORT_SCRIPT).digest('base64')}'`;

async function dataUrl(file: string, format: ImageFormat): Promise<string> {
  return `data:image/${format};base64,${await readFile(file, 'base64')}`;
}

/** What the report, and the files that it offers, are written from. */
export function reportInput(results: JobResults): ReportInput<ShownFrame> {
  const { job, title, first } = results;
  const sizeOf = async (file: string | null) => (file === null ? 0 : (await stat(file)).size);
  const scaleVaries = 'heatmap' in first.axes || 'heatmap.max' in first.axes;
  return {
    title,
    scriptSource: REPORT_SCRIPT_SOURCE,
    state: job.state,
    setting: settingLabel(first),
    provenance: provenanceOf(results),
    errorScale: scaleVaries ? null : (first.request.heatmap?.max ?? JOB_ERROR_SCALE),
    frames: () => shownFrames(results),
    flicker: () => measureFlicker(results),
    figure: drawFigure,
    pictureBytes: async (frame) =>
      (await sizeOf(filesOf(frame).image)) + (await sizeOf(filesOf(frame).errorImage)),
    async pictures(frame) {
      const { image, errorImage } = filesOf(frame);
      const error = errorImage === null ? null : await dataUrl(errorImage, 'png');
      return { image: await dataUrl(image, frame.request.format), error };
    },
  };
}

function filesOf({ files }: ShownFrame) {
  if (!files) throw new Error('a frame that has no pictures was asked for them');
  return files;
}
