import type { Format } from '../figures.ts';
import { html } from '../html.ts';
import { CHART_WIDTH, Chart, round, seriesColor } from './chart.ts';

export interface BarChart {
  title: string;
  /** Of its file, if the title is not enough. */
  name?: string;
  /** The names of the parts that each bar is stacked from. */
  series: string[];
  /** Each has a value, not negative, for each series. */
  bars: { label: string; values: number[] }[];
  format: Format;
}

const ROW = 30;
const LABEL_WIDTH = 100;
const TOTAL_WIDTH = 64;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Horizontal bars from zero, each with its total at its end. */
export function barChart({ title, series, bars, format, name }: BarChart): Chart {
  const longest = Math.max(0, ...bars.map(({ values }) => sum(values))) || 1;
  const length = (value: number) =>
    round((value / longest) * (CHART_WIDTH - LABEL_WIDTH - TOTAL_WIDTH));
  const rows = bars.map(({ label, values }, row) => {
    const parts = values.map(
      (value, i) =>
        html`<rect x="${length(sum(values.slice(0, i)))}" y="5" width="${length(value)}" height="20"
          fill="${seriesColor(i)}"><title>${series[i]}: ${format(value)}</title></rect>`,
    );
    return html`<g transform="translate(${LABEL_WIDTH} ${row * ROW})">
      <text x="-8" y="19" text-anchor="end">${label}</text>${parts}
      <text class="value" x="${length(sum(values)) + 6}" y="19">${format(sum(values))}</text></g>`;
  });
  return new Chart(title, bars.length * ROW, series, rows, name);
}
