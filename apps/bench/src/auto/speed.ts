import {
  type Column,
  count,
  decimals,
  formatTable,
  megabytes,
  percent,
  ratio,
  yesOrNo,
} from '@pellucid/report';
import { type Comparison, compare } from '../comparison.ts';
import { measureService } from '../measure-service.ts';
import type { Subject } from '../subject.ts';
import { geometricMean } from '../timing.ts';
import { hasVtk, measureVtk, VTK_PEELING } from '../vtk/measure-vtk.ts';
import { orbitCameras } from '../workload.ts';
import { type AutoOptions, describeSize } from './options.ts';

const COLUMNS: Column<Comparison>[] = [
  { title: 'Model', cell: ({ scene }) => scene },
  { title: 'Triangles', cell: ({ triangles }) => count(triangles) },
  { title: 'Size', cell: describeSize },
  { title: 'Auto, ms', cell: ({ rows }) => decimals(0)(rows[0].medianMs) },
  { title: 'Time vs unsorted', cell: ({ rows }) => ratio(rows[0].timeOverUnsorted) },
  { title: 'Speed vs VTK peeling', cell: ({ rows }) => ratio(rows[0].speedOverVtk) },
  { title: 'Overhead', cell: ({ rows }) => percent(1)(rows[0].overhead) },
  { title: 'Exact', cell: ({ rows }) => yesOrNo(rows[0].exact) },
  { title: 'Peak MB', cell: ({ rows }) => megabytes(0)(rows[0].peakBytes) },
];

/** `auto` beside `unsorted` and VTK's peeling, for each model at each size. */
export async function measureSpeed(subjects: Subject[], options: AutoOptions) {
  const { opacity, sizes, print, progress } = options;
  const vtk = options.vtk && (await hasVtk(print));
  const comparisons: Comparison[] = [];
  for (const subject of subjects) {
    for (const size of sizes) {
      progress(`Measuring ${subject.name} at ${describeSize(size)}`);
      const workload = { subject, ...size, opacity, cameras: orbitCameras(options.frames) };
      const measurements = [
        await measureService('auto', workload, options),
        await measureService('unsorted', workload, options),
        ...(vtk ? [await measureVtk(VTK_PEELING, workload)] : []),
      ];
      comparisons.push(compare(workload, measurements));
    }
  }
  const overUnsorted = geometricMean(
    comparisons.map(({ rows: [auto, unsorted] }) => auto.medianMs / unsorted.medianMs),
  );
  print(formatTable(COLUMNS, comparisons));
  print(`The geometric mean of the time vs unsorted is ${ratio(overUnsorted)}.`);
  print(
    comparisons[0].rows
      .slice(1)
      .map(({ device }) => device)
      .join('\n'),
  );
  return { comparisons, overUnsorted };
}
