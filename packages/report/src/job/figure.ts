import { decimals } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { type SavedFile, savedFile } from '../saving.ts';
import type { ReportFrame } from './input.ts';

/** A square of an image, in pixels. */
export interface Inset {
  x: number;
  y: number;
  size: number;
}

/** Pictures are `data:` URLs. */
export interface FigureParts {
  /** Of the frames, in pixels. */
  width: number;
  height: number;
  insets: Inset[];
  panels: { frame: ReportFrame; image: string; insets: string[] }[];
}

// In the units of the SVG.
const PANEL = 240;
const GAP = 8;
const LINE = 16;
const MOST_IN_A_ROW = 5;
/** About how many characters of a label fit across a panel. */
const LABEL_LENGTH = 32;

/** Told apart with any kind of colour blindness. */
export const INSET_COLORS = ['#d55e00', '#0072b2', '#009e73', '#cc79a7'];

function figuresOf({ stats }: ReportFrame): string {
  const { flip, psnr } = stats?.quality ?? {};
  const errors = [
    flip !== undefined && `FLIP ${decimals(3)(flip)}`,
    typeof psnr === 'number' && `${decimals(1)(psnr)} dB`,
  ];
  const time = `${decimals(1)(stats?.renderMs)} ms`;
  return [...(stats?.exact ? ['exact'] : errors), time].filter(Boolean).join(', ');
}

const linesOf = (label: string) =>
  label.match(new RegExp(`\\S.{0,${LABEL_LENGTH - 1}}(?=\\s|$)|\\S{${LABEL_LENGTH}}`, 'gu')) ?? [];

const fixed = (value: number) => Number(value.toFixed(2));

function picture(url: string, x: number, y: number, width: number, height: number): Html {
  return html`<image x="${fixed(x)}" y="${fixed(y)}" width="${fixed(width)}" height="${fixed(height)}" xlink:href="${url}"/>`;
}

function outline(x: number, y: number, side: number, color: string): Html {
  return html`<rect x="${fixed(x)}" y="${fixed(y)}" width="${fixed(side)}" height="${fixed(side)}" fill="none" stroke="${color}" stroke-width="1.5"/>`;
}

/** The methods of one view side by side, each with its name, its figures and zoomed insets. */
export function labelledFigure({ width, height, insets, panels }: FigureParts): SavedFile {
  const scale = PANEL / width;
  const labelHeight =
    LINE * Math.max(1, ...panels.map(({ frame }) => linesOf(frame.method).length));
  const imageTop = labelHeight + GAP / 2;
  const insetTop = imageTop + height * scale + GAP / 2;
  const across = Math.max(2, insets.length);
  const side = (PANEL - (across - 1) * (GAP / 2) - 1.5) / across;
  const rowHeight = insetTop + (insets.length > 0 ? side : 0) + LINE + 2 * GAP;
  const rows = Math.ceil(panels.length / MOST_IN_A_ROW);
  const columns = Math.ceil(panels.length / rows);

  const drawn = panels.map((panel, i) => {
    const label = linesOf(panel.frame.method).map(
      (line, row) =>
        html`<text x="${PANEL / 2}" y="${(row + 1) * LINE - 3}" font-size="13" font-weight="bold">${line}</text>`,
    );
    const zooms = insets.map(({ x, y, size }, n) => {
      const left = 0.75 + n * (side + GAP / 2);
      return [
        outline(x * scale, imageTop + y * scale, size * scale, INSET_COLORS[n]),
        picture(panel.insets[n], left, insetTop, side, side),
        outline(left, insetTop, side, INSET_COLORS[n]),
      ];
    });
    const [x, y] = [(i % columns) * (PANEL + GAP), Math.floor(i / columns) * rowHeight];
    return html`<g transform="translate(${x} ${fixed(y)})">${label}
${picture(panel.image, 0, imageTop, PANEL, height * scale)}${zooms}
<text x="${PANEL / 2}" y="${fixed(rowHeight - 2 * GAP)}" font-size="12">${figuresOf(panel.frame)}</text></g>\n`;
  });
  const [whole, down] = [columns * (PANEL + GAP) - GAP, Math.ceil(rows * rowHeight - GAP)];
  const svg = html`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
 width="${whole}" height="${down}" viewBox="0 0 ${whole} ${down}" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">
<title>${panels[0].frame.view}</title><rect width="100%" height="100%" fill="#fff"/>
${drawn}</svg>\n`;
  return savedFile('figure', 'svg', String(svg));
}
