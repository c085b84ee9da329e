import { scatterChart } from '../charts/plot.ts';
import { compact, count, type Format, megabytes, shortPercent } from '../figures.ts';
import { type Content, Html, html } from '../html.ts';
import { DOCUMENT_END, documentStart, grid } from '../page.ts';
import { htmlTable, TABLE_END, tableRow, tableStart } from '../table.ts';
import { ADAPTER_COLUMN, FRAME_COLUMNS, METHOD_COLUMNS, STATE_COLUMN } from './columns.ts';
import { REPORT_LIMITS, type ReportFrame, type ReportInput, type ReportLimits } from './input.ts';
import { contactSheet, WIPE } from './pictures.ts';
import { JOB_REPORT_SCRIPT } from './script.ts';
import { JOB_REPORT_STYLE } from './style.ts';
import { type Survey, surveyFrames } from './survey.ts';

type AnySurvey = Survey<ReportFrame>;

const notice = (text: Content) => html`<p class="notice">${text}</p>`;

const DEFINITIONS = html`<p>Error is measured against the exact image of the same view. EPR is the
share of covered pixels that are off by more than one 8-bit step, and max error is in such steps.
Each time is of one rendering, without loading, compiling or encoding. Memory leaves out the scene.
A dash is a figure that was not measured.</p>`;

function overview(state: string, setting: string, survey: AnySurvey): Html {
  const { total, rendered, failed, adapters } = survey;
  const left = total - rendered - failed;
  const where = adapters.length > 0 && ` on ${adapters.join('; ')}`;
  return html`<p>${setting}</p><p>${count(rendered)} of ${count(total)} frames rendered${where}.</p>${[
    left > 0 && notice(`The job is ${state}. Frames not rendered: ${count(left)}.`),
    failed > 0 && notice(`Failed frames: ${count(failed)}. The table of frames gives each cause.`),
    adapters.length > 1 && notice('Times from different adapters cannot be compared.'),
  ]}`;
}

function plots({ methods, rendered }: AnySurvey, limits: ReportLimits): Html {
  const averaged = rendered > limits.points;
  const plot = (title: string, figure: 'ms' | 'bytes', unit: string, perUnit: number) => {
    const series = methods.map(({ name, mean, samples }) => ({
      name,
      points: (averaged ? [mean] : samples).flatMap(({ epr: x, [figure]: y }) =>
        x === null || y === null ? [] : [{ x, y: y / perUnit }],
      ),
    }));
    const axis = (title: string, format: Format) => ({ title, format });
    const [x, y] = [axis('Error (EPR)', shortPercent), axis(unit, compact)];
    return scatterChart({ title, x, y, series });
  };
  const note = averaged
    ? notice(`With over ${count(limits.points)} frames, each point is the mean of a method.`)
    : html`<p>Each point is a frame. Lower left is better.</p>`;
  return html`<h2>Cost against error</h2>${note}${grid(
    plot('Time against error', 'ms', 'Time (ms)', 1),
    plot('Memory against error', 'bytes', 'Memory (MB)', 1e6),
  )}`;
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
  { total, rendered, adapters }: AnySurvey,
  { rows }: ReportLimits,
): AsyncGenerator<Content> {
  const columns = [...FRAME_COLUMNS];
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
): AsyncGenerator<Content> {
  yield documentStart(input.title, JOB_REPORT_STYLE, input.scriptSource);
  const survey = await surveyFrames(input, limits);
  yield overview(input.state, input.setting, survey);
  if (survey.rendered > 0) {
    yield html`<h2>Methods</h2>${htmlTable(METHOD_COLUMNS, survey.methods, true)}${DEFINITIONS}`;
    yield [plots(survey, limits), pictureNotice(survey, limits)];
  }
  if (survey.gallery.size > 0) {
    yield WIPE;
    yield* contactSheet(survey.gallery, input.pictures);
  }
  yield* frameTable(input.frames(), survey, limits);
  yield [new Html(`<script>${JOB_REPORT_SCRIPT}</script>`), DOCUMENT_END];
}

/** A job's report, in pieces: one HTML file that needs no other. */
export async function* jobReport<Frame extends ReportFrame>(
  input: ReportInput<Frame>,
  limits = REPORT_LIMITS,
): AsyncGenerator<string> {
  for await (const section of sections(input, limits)) yield html`${section}`.toString();
}
