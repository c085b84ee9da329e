import type { Chart } from '../charts/chart.ts';
import { scatterChart } from '../charts/plot.ts';
import { compact, count } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { grid, notice } from '../page.ts';
import type { ReportLimits } from './input.ts';
import { MEASURES, type Measure } from './measures.ts';
import type { MethodSummary, Sample } from './summary.ts';

export interface Plots {
  measure: Measure;
  /** Whether a point is the mean of a method, and not one frame. */
  averaged: boolean;
  charts: Chart[];
}

interface Cost {
  name: string;
  axis: string;
  of(sample: Sample): { y: number; range?: [number, number] } | null;
}

const COSTS: Cost[] = [
  {
    name: 'Time',
    axis: 'Time (ms)',
    of: ({ ms, fastest, slowest }) =>
      ms === null
        ? null
        : { y: ms, range: fastest === null || slowest === null ? undefined : [fastest, slowest] },
  },
  {
    name: 'Memory',
    axis: 'Memory needed (MB)',
    of: ({ bytes }) => (bytes === null ? null : { y: bytes / 1e6 }),
  },
];

/** Time and memory against each measure that the frames have. */
export function plotsOf(methods: MethodSummary[], tooMany: boolean): Plots[] {
  const measured = MEASURES.filter(({ of }) => methods.some(({ mean }) => of(mean) !== null));
  return measured.map((measure) => {
    const averaged = tooMany || measure.name === 'Flicker';
    const charts = COSTS.map((cost) => {
      const series = methods.map(({ name, mean, samples }) => ({
        name,
        points: (averaged ? [mean] : samples).flatMap((sample) => {
          const [x, point] = [measure.of(sample), cost.of(sample)];
          return x === null || point === null ? [] : [{ x, ...point }];
        }),
      }));
      return scatterChart({
        title: `${cost.name} against ${measure.name}`,
        x: { title: measure.axis, format: measure.format },
        y: { title: cost.axis, format: compact },
        series,
      });
    });
    return { measure, averaged, charts };
  });
}

/** The style sheet shows the plots that follow the chosen radio button, and no others. */
export function plotSection(plots: Plots[], limits: ReportLimits): Html {
  const choices = plots.map(
    ({ measure }, i) =>
      html`<label><input type="radio" name="measure" value="${i}"${i === 0 && html` checked`}> ${measure.name}</label>`,
  );
  const panels = plots.map(
    ({ measure, averaged, charts }, i) =>
      html`<div class="plots" data-measure="${i}"><p>Each point is ${averaged ? 'the mean of a method' : 'a frame'}. ${measure.note}</p>${grid(charts)}</div>`,
  );
  return html`<h2>Cost against error</h2>${
    plots[0].averaged &&
    notice(`With over ${count(limits.points)} frames, each point is the mean of a method.`)
  }<div class="choices" role="radiogroup" aria-label="Measure of error">${choices}</div>${panels}`;
}
