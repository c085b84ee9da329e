import { latexTable } from '../latex.ts';
import { type SavedFile, savedFile } from '../saving.ts';
import { methodColumns } from './columns.ts';
import type { ReportFrame, ReportInput } from './input.ts';
import { repeatFile } from './repeat.ts';
import type { Survey } from './survey.ts';

type Subject = Pick<ReportInput<ReportFrame>, 'title' | 'provenance'>;
type AnySurvey = Survey<ReportFrame>;

export function methodsAsLatex({ title }: Subject, survey: AnySurvey): SavedFile {
  const { methods, adapters, repeats } = survey;
  const caption = [
    `${title}: means over each method's frames, on ${adapters.join('; ') || 'no adapter yet'}.`,
    repeats > 1 && `Times are medians of ${repeats} renderings, with the fastest and the slowest.`,
  ];
  const columns = methodColumns(methods).filter(({ title }) => !/frames/i.test(title));
  return savedFile('table', 'tex', latexTable(columns, methods, caption.filter(Boolean).join(' ')));
}

/** The files that a report offers to save, by their paths in an archive. */
export function jobExports(subject: Subject, survey: AnySurvey): SavedFile[] {
  const { figure, plots, rendered, adapters } = survey;
  const charts = plots.flatMap(({ charts }) => charts.map(({ file }) => file));
  return [
    repeatFile(subject.provenance, adapters),
    ...(rendered > 0 ? [methodsAsLatex(subject, survey)] : []),
    ...(figure ? [figure.file] : []),
    ...charts.map((file) => ({ ...file, name: `plots/${file.name}` })),
  ];
}
