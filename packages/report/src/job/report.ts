import { count, megabytes } from '../figures.ts';
import { type Content, Html, html } from '../html.ts';
import { DOCUMENT_END, documentStart, notice } from '../page.ts';
import { saveLinks } from '../saving.ts';
import { htmlTable, TABLE_END, tableRow, tableStart } from '../table.ts';
import {
  ADAPTER_COLUMN,
  FRAME_COLUMNS,
  methodColumns,
  SPREAD_COLUMN,
  STATE_COLUMN,
} from './columns.ts';
import { methodsAsLatex } from './exports.ts';
import { REPORT_LIMITS, type ReportFrame, type ReportInput, type ReportLimits } from './input.ts';
import { contactSheet, figureSection, WIPE } from './pictures.ts';
import { plotSection } from './plots.ts';
import { repeatSection } from './repeat.ts';
import { JOB_REPORT_SCRIPT } from './script.ts';
import { JOB_REPORT_STYLE } from './style.ts';
import { type Survey, surveyFrames } from './survey.ts';

type AnySurvey = Survey<ReportFrame>;

function definitions({ repeats, flickerNote }: AnySurvey): Html {
  const times =
    repeats > 1
      ? `A frame's time is the median of ${repeats} renderings, and its spread, which the plots draw as a whisker, runs from the fastest to the slowest. Methods whose spreads overlap are not told apart.`
      : 'Each frame was timed once, so small differences mean nothing: ask for repeats to see the spread.';
  return html`<p>Figures are means over a method's frames. Error is measured against the exact image of
the same view. EPR is the share of covered pixels that are off by more than one 8-bit step, and max
error is in such steps. Memory is what a method needs to draw the frame in one band, without the scene.
Times leave out loading, compiling and encoding. ${times} A dash is a figure that was not measured.</p>${
    flickerNote && html`<p>${flickerNote}</p>`
  }`;
}

function overview(state: string, setting: string, survey: AnySurvey): Html {
  const { total, rendered, failed, adapters, older } = survey;
  const left = total - rendered - failed;
  const where = adapters.length > 0 && ` on ${adapters.join('; ')}`;
  return html`<p>${setting}</p><p>${count(rendered)} of ${count(total)} frames rendered${where}.</p>${[
    left > 0 && notice(`The job is ${state}. Frames not rendered: ${count(left)}.`),
    failed > 0 && notice(`Failed frames: ${count(failed)}. The table of frames gives each cause.`),
    older > 0 &&
      notice(
        `Frames from an earlier release: ${count(older)}. They lack FLIP, and their memory is what they held, which bands and earlier frames change.`,
      ),
    adapters.length > 1 && notice('Times from different adapters cannot be compared.'),
  ]}`;
}

function pictureNotice({ gallery, rendered }: AnySurvey, limits: ReportLimits): Content {
  if (gallery.size === rendered) return null;
  return notice(
    `This report shows the pictures of ${count(gallery.size)} of ${count(rendered)} rendered frames: ` +
      `it holds at most ${count(limits.pictures)} frames and ${megabytes(0)(limits.pictureBytes)} MB ` +
      "of pictures. The job's archive has them all.",
  );
}

async function* frameTable(
  frames: AsyncIterable<ReportFrame>,
  { total, rendered, adapters, repeats }: AnySurvey,
  { rows }: ReportLimits,
): AsyncGenerator<Content> {
  const columns = [...FRAME_COLUMNS];
  const afterTime = columns.findIndex(({ title }) => title === 'Time ms') + 1;
  if (repeats > 1) columns.splice(afterTime, 0, SPREAD_COLUMN);
  if (rendered < total) columns.push(STATE_COLUMN);
  if (adapters.length > 1) columns.push(ADAPTER_COLUMN);
  yield html`<h2>Frames</h2><p>Press a heading to sort by it.</p>`;
  if (total > rows) {
    yield notice(
      `These are the first ${count(rows)} of ${count(total)} frames; results.csv has all.`,
    );
  }
  yield tableStart(columns, true);
  let written = 0;
  for await (const frame of frames) {
    yield tableRow(columns, frame);
    if (++written === rows) break;
  }
  yield TABLE_END;
}

async function* sections<Frame extends ReportFrame>(
  input: ReportInput<Frame>,
  limits: ReportLimits,
  known?: Survey<Frame>,
): AsyncGenerator<Content> {
  yield documentStart(input.title, JOB_REPORT_STYLE, input.scriptSource);
  const survey = known ?? (await surveyFrames(input, limits));
  yield overview(input.state, input.setting, survey);
  if (survey.rendered > 0) {
    const table = htmlTable(methodColumns(survey.methods), survey.methods, true);
    yield html`<h2>Methods</h2>${table}${saveLinks(methodsAsLatex(input, survey))}${definitions(survey)}`;
    if (survey.plots.length > 0) yield plotSection(survey.plots, limits);
    if (survey.figure) yield figureSection(survey.figure);
    yield pictureNotice(survey, limits);
  }
  if (survey.gallery.size > 0) {
    yield WIPE;
    yield* contactSheet(survey.gallery, input);
  }
  yield repeatSection(input.provenance, survey.adapters);
  yield* frameTable(input.frames(), survey, limits);
  yield [new Html(`<script>${JOB_REPORT_SCRIPT}</script>`), DOCUMENT_END];
}

/** A job's report, in pieces: one HTML file that needs no other. */
export async function* jobReport<Frame extends ReportFrame>(
  input: ReportInput<Frame>,
  limits = REPORT_LIMITS,
  survey?: Survey<Frame>,
): AsyncGenerator<string> {
  for await (const section of sections(input, limits, survey)) yield html`${section}`.toString();
}
