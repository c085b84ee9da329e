import type { DepthSimCounts, DepthSimResult, ValidDepthSimRequest } from '@pellucid/core/protocol';
import { count, megabytes, percent, quotient } from '../figures.ts';
import { type Column, formatTable } from '../table.ts';

/** The counts of one run, under its pipeline's name or its sweep's setting. */
export type Run = DepthSimCounts & { label: string };

export interface RunTable {
  columns: Column<Run>[];
  rows: Run[];
}

const byPipeline = (items: (DepthSimCounts & { pipeline: string })[]): Run[] =>
  items.map((item) => ({ ...item, label: item.pipeline }));

/** A column of ratios to the run named `base`; none if that pipeline was left out. */
function against(runs: Run[], base: string, title: string, field: 'tilesCulled' | 'totalBytes') {
  const cell = (reference: Run) => (run: Run) => percent(1)(quotient(run[field], reference[field]));
  return runs
    .filter(({ label }) => label === base)
    .map((reference) => ({ title: `${title} ${base}`, cell: cell(reference) }));
}

function runTable(heading: string, rows: Run[], others: Run[], baseline: string): RunTable {
  const columns: Column<Run>[] = [
    { title: heading, cell: (run) => run.label },
    { title: 'Tiles', cell: (run) => count(run.tilesTested) },
    { title: 'Culled', cell: (run) => count(run.tilesCulled) },
    { title: 'Rate', cell: (run) => percent(1)(run.cullRate) },
    ...against(others, 'oracle', 'Of', 'tilesCulled'),
    ...against(others, 'feedback', 'Of', 'tilesCulled'),
    { title: 'Depth MB', cell: (run) => megabytes(3)(run.depthBytes) },
    { title: 'HiZ MB', cell: (run) => megabytes(3)(run.hizBytes) },
    { title: 'Total MB', cell: (run) => megabytes(3)(run.totalBytes) },
    ...against(others, baseline, 'Of', 'totalBytes'),
  ];
  return { columns, rows };
}

function motionTable(rows: Run[]): RunTable {
  const { columns } = runTable('Motion blur', rows, rows, 'tzslice');
  const beside = against(rows, 'tzslice', 'Culled vs', 'tilesCulled');
  return { columns: [...columns, ...beside], rows };
}

/** A table for each experiment that the result holds. */
export function depthSimTables({ items, sweeps, motion }: DepthSimResult) {
  const pipelines = byPipeline(items);
  const table = (heading: string, rows?: Run[]) =>
    rows && runTable(heading, rows, pipelines, 'forward');
  const delays = sweeps?.delay?.map((run) => ({ ...run, label: `${count(run.delay)}` }));
  const sizes = sweeps?.tileSize?.map((run) => ({ ...run, label: `${run.tileSize}` }));
  return {
    pipelines: runTable('Pipeline', pipelines, pipelines, 'forward'),
    delay: table('Feedback delay', delays),
    tileSize: table('Zmask tile size', sizes),
    motion: motion && motionTable(byPipeline(motion.items)),
  };
}

/** The settings that the figures depend on, in a line. */
export function describeSettings(
  request: ValidDepthSimRequest,
  { triangles, blended }: DepthSimResult,
) {
  const { width, height, samples, depthCacheBytes, hizCacheBytes, lineBytes } = request;
  return [
    `${count(triangles)} triangles in ${request.order} order`,
    `${width}x${height} at ${samples} ${samples === 1 ? 'sample' : 'samples'} a pixel`,
    `blended surfaces ${blended}`,
    `depth function ${request.depthFunction}`,
    `feedback delay ${count(request.delay)}`,
    `zmask tiles of ${request.tileSize} samples and ${request.layers} layers, ${request.coarseTest} test`,
    `caches of ${count(depthCacheBytes)} (depth) and ${count(hizCacheBytes)} (HiZ) bytes in lines of ${lineBytes}`,
  ].join('; ');
}

/** Whether culling left the picture alone, as it must. */
export function describeAgreement({ items }: DepthSimResult): string {
  const hashes = new Set(items.map(({ depthHash }) => depthHash));
  if (hashes.size > 1) return 'The final depth buffers differ, which is a fault in the simulator.';
  return `Every pipeline ends with the same depth buffer (${items[0].depthHash}).`;
}

/** A simulation for a terminal. */
export function depthSimText(request: ValidDepthSimRequest, result: DepthSimResult): string {
  const tables = Object.values(depthSimTables(result)).flatMap((table) =>
    table ? [formatTable(table.columns, table.rows)] : [],
  );
  return [describeSettings(request, result), ...tables, describeAgreement(result)].join('\n\n');
}
