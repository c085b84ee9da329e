import { count, decimals, type Format, megabytes, percent, yesOrNo } from '../figures.ts';
import type { Column } from '../table.ts';
import type { ReportFrame } from './input.ts';
import { decibelsOf } from './measures.ts';
import { bytesOf, type MethodSummary, type Sample, sampleOf } from './summary.ts';

function numbers<Row>(title: string, format: Format, value: (row: Row) => Parameters<Format>[0]) {
  return { title, words: false, value, cell: (row: Row) => format(value(row)) };
}

function words<Row>(title: string, cell: (row: Row) => string | null): Column<Row> {
  return { title, words: true, cell };
}

const decibels: Format = (value) => (value === Infinity ? '∞' : decimals(1)(value));

const psnrOf = ({ stats }: ReportFrame) => stats?.quality && (stats.quality.psnr ?? Infinity);

/** From the fastest rendering to the slowest. It sorts by its width. */
function spread<Row>(sample: (row: Row) => Sample | null): Column<Row> {
  const from =
    <Value>(make: (fastest: number, slowest: number) => Value) =>
    (row: Row) => {
      const { fastest = null, slowest = null } = sample(row) ?? {};
      return fastest === null || slowest === null ? null : make(fastest, slowest);
    };
  return {
    title: 'Spread ms',
    words: false,
    value: from((fastest, slowest) => slowest - fastest),
    cell: from((fastest, slowest) => `${fastest.toFixed(1)}–${slowest.toFixed(1)}`),
  };
}

export const SPREAD_COLUMN = spread<ReportFrame>(({ stats }) => stats && sampleOf(stats));

export const FRAME_COLUMNS: Column<ReportFrame>[] = [
  numbers('Frame', count, ({ index }) => index),
  words('View', ({ view }) => view),
  words('Method', ({ method }) => method),
  numbers('Time ms', decimals(1), ({ stats }) => stats?.renderMs),
  numbers('Memory MB', megabytes(2), ({ stats }) => stats && bytesOf(stats)),
  numbers('FLIP', decimals(4), ({ stats }) => stats?.quality?.flip),
  numbers('EPR', percent(2), ({ stats }) => stats?.quality?.epr),
  numbers('PSNR dB', decibels, psnrOf),
  numbers('SSIM', decimals(4), ({ stats }) => stats?.quality?.ssim),
  numbers('Max error', count, ({ stats }) => stats?.quality?.maxError),
  words('Exact', ({ stats }) => stats && yesOrNo(stats.exact)),
  numbers('Passes', count, ({ stats }) => stats?.geometryPasses),
  numbers('Stored', count, ({ stats }) => stats?.fragments.stored),
  numbers('Culled', count, ({ stats }) => stats?.fragments.culled),
  numbers('Dropped', count, ({ stats }) => stats?.fragments.dropped),
];

export const ADAPTER_COLUMN = words<ReportFrame>('Adapter', ({ adapter }) => adapter);

export const STATE_COLUMN = words<ReportFrame>('State', ({ state, error }) =>
  error === null ? state : `${state}: ${error}`,
);

const METHOD_COLUMNS: Column<MethodSummary>[] = [
  words('Method', ({ name }) => name),
  numbers('Frames', count, ({ frames }) => frames),
  numbers('Exact frames', count, ({ exact }) => exact),
  numbers('Time ms', decimals(1), ({ mean }) => mean.ms),
  spread(({ mean }) => mean),
  numbers('Memory MB', megabytes(2), ({ mean }) => mean.bytes),
  numbers('FLIP', decimals(4), ({ mean }) => mean.flip),
  numbers('EPR', percent(2), ({ mean }) => mean.epr),
  numbers('PSNR dB', decibels, ({ mean }) => decibelsOf(mean)),
  numbers('SSIM', decimals(4), ({ mean }) => mean.ssim),
  numbers('Max error', count, ({ maxError }) => maxError),
  numbers('Flicker', decimals(3), ({ mean }) => mean.flicker),
];

/** Those in which some method has a figure. */
export const methodColumns = (methods: MethodSummary[]) =>
  METHOD_COLUMNS.filter(({ cell }, i) => i === 0 || methods.some((row) => cell(row) !== null));
