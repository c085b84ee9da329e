import { type Content, Html, html } from '../html.ts';
import { figure } from '../page.ts';
import { type SavedFile, savedFile, saveLinks } from '../saving.ts';

/** In the units of the SVG, which stretches to its place. */
export const CHART_WIDTH = 460;

/** On paper. A page has its own for each colour scheme. */
const PRINT_COLORS = ['#2166c4', '#d9730d', '#1a8a5a', '#9a4fc4', '#c43d5b', '#6b7686'];
const SERIES_COLORS = PRINT_COLORS.length;

export const seriesColor = (index: number) => `var(--series-${index % SERIES_COLORS})`;

/** Outlines in the unit square: a triangle, a diamond, a square and a downward triangle. */
const SHAPES = [
  [
    [0.5, 0],
    [1, 1],
    [0, 1],
  ],
  [
    [0.5, 0],
    [1, 0.5],
    [0.5, 1],
    [0, 0.5],
  ],
  [
    [0.1, 0.1],
    [0.9, 0.1],
    [0.9, 0.9],
    [0.1, 0.9],
  ],
  [
    [0, 0],
    [1, 0],
    [0.5, 1],
  ],
];

/** Tells series apart once the colours repeat. The first round of colours has none. */
export function seriesShape(index: number): number[][] | undefined {
  const lap = Math.floor(index / SERIES_COLORS);
  return lap === 0 ? undefined : SHAPES[(lap - 1) % SHAPES.length];
}

function legendKey(name: string, index: number): Html {
  const corners = seriesShape(index)?.map(([x, y]) => `${100 * x}% ${100 * y}%`);
  const clip = corners && `; clip-path: polygon(${corners.join()})`;
  return html`<span><i style="background: ${seriesColor(index)}${clip}"></i>${name}</span>`;
}

/** Rounds a coordinate, to keep the markup short. */
export const round = (value: number) => Math.round(value * 10) / 10;

const MARKER_SIZE = 9;

export function marker(series: number, x: number, y: number, tip: string): Html {
  const rest = html`fill="${seriesColor(series)}"><title>${tip}</title>`;
  const offset = (centre: number, share: number) => round(centre + (share - 0.5) * MARKER_SIZE);
  const corners = seriesShape(series)?.map(([u, v]) => `${offset(x, u)},${offset(y, v)}`);
  if (corners) return html`<polygon points="${corners.join(' ')}" ${rest}</polygon>`;
  return html`<circle cx="${x}" cy="${y}" r="3.5" ${rest}</circle>`;
}

const LEGEND_LINE = 17;
/** SVG does not wrap text, so its width is reckoned. */
const CHARACTER_WIDTH = 6.6;

/** A chart that needs no page: its legend is part of it, and its colours are spelt out. */
function standalone(title: string, height: number, series: string[], marks: Content): string {
  let [x, y] = [0, height + LEGEND_LINE];
  const keys = series.map((name, i) => {
    const width = 26 + name.length * CHARACTER_WIDTH;
    if (x > 0 && x + width > CHART_WIDTH) [x, y] = [0, y + LEGEND_LINE];
    const key = html`${marker(i, round(x + 6), y - 4, name)}<text x="${round(x + 15)}" y="${y}">${name}</text>`;
    x += width;
    return key;
  });
  const whole = series.length > 0 ? y + 6 : height;
  const svg = html`<svg xmlns="http://www.w3.org/2000/svg" width="${CHART_WIDTH}" height="${whole}"
 viewBox="0 0 ${CHART_WIDTH} ${whole}" font-family="Helvetica, Arial, sans-serif" font-size="12">
<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>${marks}${keys}</svg>\n`;
  // Editors and converters know no CSS variables. Users' text has no bare quotes, so it is safe.
  return String(svg)
    .replace(/="var\(--series-(\d)\)"/g, (_, index) => `="${PRINT_COLORS[index]}"`)
    .replaceAll('class="rule"', 'stroke="#dce1e8"');
}

/** A titled chart for a page, with a legend if there are several series, and a link to save it. */
export class Chart extends Html {
  readonly file: SavedFile;

  constructor(title: string, height: number, series: string[], marks: Content, name = title) {
    const keyed = series.length > 1 ? series : [];
    const file = savedFile(name, 'svg', standalone(title, height, keyed, marks));
    const markup = figure(title, [
      html`<svg viewBox="0 0 ${CHART_WIDTH} ${height}" role="img" aria-label="${title}">${marks}</svg>`,
      keyed.length > 0 && html`<div class="legend">${keyed.map(legendKey)}</div>`,
      saveLinks(file),
    ]);
    super(String(markup));
    this.file = file;
  }
}
