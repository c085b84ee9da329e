// Tables and charts as strings, for terminals, HTML files and the viewer alike. Nothing here may
// import zod or Node: from the protocol it takes only types.
export { depthSimExports, depthSimReport } from './depth-sim/report.ts';
export { depthSimText } from './depth-sim/tables.ts';
export * from './figures.ts';
export { jobExports, methodsAsLatex } from './job/exports.ts';
export { INSET_COLORS, type Inset, labelledFigure } from './job/figure.ts';
export type { Figure, Flicker, Provenance, ReportFrame, ReportInput } from './job/input.ts';
export { jobReport } from './job/report.ts';
export { JOB_REPORT_SCRIPT } from './job/script.ts';
export { surveyFrames } from './job/survey.ts';
export { REPORT_STYLE, reportDocument } from './page.ts';
export { reportPolicy } from './policy.ts';
export type { SavedFile } from './saving.ts';
export { type Column, formatTable } from './table.ts';
