import { type Column, count, decimals, formatTable } from '@pellucid/report';
import { withServerProcess } from '../server-process.ts';
import { type Drag, drag } from '../stream/drag.ts';
import { type Findings, OPACITY, type SpeedOptions } from './options.ts';

const REQUEST = { scene: 'hairball', width: 800, height: 600, opacity: OPACITY };
const TIMED_MS = 5000;

const STARTS = [
  { title: 'after the first picture', afterPicture: true },
  { title: 'with nothing drawn before', afterPicture: false },
];

type Row = Drag & { title: string };

const COLUMNS: Column<Row>[] = [
  { title: 'The first drag', cell: (row) => row.title },
  { title: 'Frames a second', cell: (row) => decimals(1)(row.framesPerSecond) },
  { title: 'Median width', cell: (row) => count(row.medianWidth) },
  { title: 'Least width', cell: (row) => count(row.leastWidth) },
  { title: 'Simplified frames', cell: (row) => `${row.simplifiedFrames} of ${row.frames}` },
  { title: 'Longest gap, ms', cell: (row) => decimals(0)(row.longestGapMs) },
];

/** A drag of the hairball on a fresh server, counted from its first movement. */
export async function measureFirstDrag(options: SpeedOptions): Promise<Findings> {
  const rows: Row[] = [];
  for (const { title, afterPicture } of STARTS) {
    options.progress(`Dragging ${title}`);
    const length = { afterPicture, settleMs: 0, timedMs: TIMED_MS };
    rows.push({
      title,
      ...(await withServerProcess(options, ({ url }) => drag(url, REQUEST, length))),
    });
  }
  options.print(formatTable(COLUMNS, rows));
  const headlines = rows.map(({ title, framesPerSecond, medianWidth }): [string, string] => [
    `Dragging the hairball at 800x600, ${title}`,
    `${decimals(1)(framesPerSecond)} frames a second, ${medianWidth ?? '-'} wide`,
  ]);
  return { figures: rows, headlines };
}
