import { decimals, megabytes, percent, quotient, ratio, yesOrNo } from '@pellucid/report';
import type { TrialColumn, TrialRow } from './experiment.ts';

export const METHOD: TrialColumn = { title: 'Method', words: true, cell: (row) => row.method.id };

/** A dash for a method that has no such parameter. */
export function parameter(name: string): TrialColumn {
  return { title: name, cell: ({ method }) => (name in method ? String(method[name]) : null) };
}

/** The time of the named passes together; a dash for a method that runs none of them. */
export function passTime(title: string, names: string[]): TrialColumn {
  return {
    title,
    cell({ passMs }) {
      const times = names.filter((name) => name in passMs).map((name) => passMs[name]);
      return times.length > 0 ? decimals(1)(times.reduce((sum, ms) => sum + ms)) : null;
    },
  };
}

export const SIZE: TrialColumn = { title: 'Size', cell: (row) => `${row.width}x${row.height}` };

export const ZOOM: TrialColumn = { title: 'Zoom', cell: (row) => String(row.zoom) };

/** From the fastest frame to the slowest, as a share of the median. */
const spreadOf = ({ frameMs, medianMs }: TrialRow) =>
  (Math.max(...frameMs) - Math.min(...frameMs)) / medianMs;

export const TIME: TrialColumn[] = [
  { title: 'ms', cell: (row) => decimals(1)(row.medianMs) },
  { title: 'Spread', cell: (row) => percent(0)(spreadOf(row)) },
  { title: 'Time ratio', cell: (row) => ratio(row.timeRatio) },
];

export const MEMORY: TrialColumn[] = [
  { title: 'MB', cell: (row) => megabytes(1)(row.stats.neededBytes) },
  { title: 'Memory ratio', cell: (row) => ratio(row.memoryRatio) },
];

export const PASSES: TrialColumn = {
  title: 'Geometry passes',
  cell: (row) => String(row.stats.geometryPasses),
};

export const EXACT: TrialColumn = { title: 'Exact', cell: (row) => yesOrNo(row.stats.exact) };

export const COVERED: TrialColumn = {
  title: 'Covered',
  cell: ({ stats, width, height }) => percent(1)(quotient(stats.coveredPixels, width * height)),
};

export const CULLED: TrialColumn = {
  title: 'Culled',
  cell: ({ stats: { fragments } }) => percent(1)(quotient(fragments.culled, fragments.generated)),
};

/** What passed a k-buffer's culling tests and then found no room, over what it blended. */
export const EXCESS: TrialColumn = {
  title: 'Beyond need',
  cell: ({ stats: { fragments } }) => percent(2)(quotient(fragments.dropped, fragments.stored)),
};

/** EPR with all of the image's pixels as the whole, as a paper may have counted. */
export const EPR_OF_ALL: TrialColumn = {
  title: 'EPR of all',
  compares: true,
  cell: ({ quality, stats: { coveredPixels }, width, height }) =>
    quality && coveredPixels ? percent(3)((quality.epr * coveredPixels) / (width * height)) : null,
};

export const ERROR: TrialColumn[] = [
  { title: 'FLIP', compares: true, cell: ({ quality }) => decimals(4)(quality?.flip) },
  { title: 'EPR', compares: true, cell: ({ quality }) => percent(3)(quality?.epr) },
  { title: 'PSNR', compares: true, cell: ({ quality }) => decimals(1)(quality?.psnr) },
  { title: 'Max error', compares: true, cell: ({ quality }) => decimals(0)(quality?.maxError) },
];
