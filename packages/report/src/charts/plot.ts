import type { Format } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { CHART_WIDTH, Chart, marker, round, seriesColor } from './chart.ts';
import { linearScale, stepScale } from './scale.ts';

export interface Axis {
  title: string;
  format: Format;
  /** Spaces the distinct values evenly, rather than by size. */
  steps?: boolean;
}

export interface Point {
  x: number;
  y: number;
  /** The least and the greatest y that were measured, drawn as a whisker. */
  range?: [number, number];
}

export interface Plot {
  title: string;
  /** Of its file, if the title is not enough. */
  name?: string;
  x: Axis;
  y: Axis;
  series: { name: string; points: Point[] }[];
  /** Values of y to compare with, drawn as dashed lines. */
  levels?: { name: string; y: number }[];
}

const HEIGHT = 240;
const LEFT = 62;
const RIGHT = CHART_WIDTH - 16;
const TOP = 10;
const BOTTOM = HEIGHT - 42;

/** An axis laid between two coordinates. */
interface PlacedAxis extends Axis {
  ticks: number[];
  at(value: number): number;
}

function place(axis: Axis, values: number[], from: number, to: number): PlacedAxis {
  const { ticks, share } = (axis.steps ? stepScale : linearScale)(values);
  return { ...axis, ticks, at: (value) => round(from + share(value) * (to - from)) };
}

function drawAxes(x: PlacedAxis, y: PlacedAxis): Html {
  const across = x.ticks.map(
    (tick) =>
      html`<text x="${x.at(tick)}" y="${BOTTOM + 18}" text-anchor="middle">${x.format(tick)}</text>`,
  );
  const up = y.ticks.map(
    (tick) => html`<path class="rule" d="M${LEFT} ${y.at(tick)}H${RIGHT}"/>
      <text x="${LEFT - 6}" y="${y.at(tick) + 4}" text-anchor="end">${y.format(tick)}</text>`,
  );
  return html`${across}${up}
    <text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 4}" text-anchor="middle">${x.title}</text>
    <text transform="translate(11 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">${y.title}</text>`;
}

function drawPlot(plot: Plot, joined: boolean): Chart {
  const { title, series, levels = [] } = plot;
  const all = series.flatMap(({ points }) => points);
  const xs = all.map((point) => point.x);
  const ys = [...all.flatMap((point) => point.range ?? point.y), ...levels.map((level) => level.y)];
  const x = place(plot.x, xs, LEFT, RIGHT);
  const y = place(plot.y, ys, BOTTOM, TOP);

  const dashes = levels.map(
    (level, i) => html`<path d="M${LEFT} ${y.at(level.y)}H${RIGHT}" stroke-dasharray="5 4"
      stroke="${seriesColor(series.length + i)}" stroke-width="1.5"/>`,
  );
  const marks = series.map(({ name, points }, i) => {
    const path = points.toSorted((a, b) => a.x - b.x).map((p) => `${x.at(p.x)},${y.at(p.y)}`);
    const line = html`<polyline points="${path.join(' ')}" fill="none" stroke="${seriesColor(i)}" stroke-width="2"/>`;
    const dots = points.map((p) =>
      marker(i, x.at(p.x), y.at(p.y), `${name}: ${x.format(p.x)}, ${y.format(p.y)}`),
    );
    const whiskers = points.map(
      (p) =>
        p.range &&
        html`<path d="M${x.at(p.x)} ${y.at(p.range[0])}V${y.at(p.range[1])}" stroke="${seriesColor(i)}"/>`,
    );
    return [joined && line, whiskers, dots];
  });
  const names = [...series, ...levels].map(({ name }) => name);
  return new Chart(title, HEIGHT, names, [drawAxes(x, y), dashes, marks], plot.name);
}

/** Joins each series' points in the order of x. */
export const lineChart = (plot: Plot) => drawPlot(plot, true);

export const scatterChart = (plot: Plot) => drawPlot(plot, false);
