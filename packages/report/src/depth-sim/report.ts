import type {
  DepthSimCounts,
  DepthSimItem,
  DepthSimPicture,
  DepthSimResult,
  ValidDepthSimRequest,
} from '@pellucid/core/protocol';
import { barChart } from '../charts/bar-chart.ts';
import type { Chart } from '../charts/chart.ts';
import { lineChart } from '../charts/plot.ts';
import { compact, megabytes, percent, shortPercent } from '../figures.ts';
import { type Content, type Html, html } from '../html.ts';
import { latexTable } from '../latex.ts';
import { figure, grid } from '../page.ts';
import { type SavedFile, savedFile, saveLinks } from '../saving.ts';
import { htmlTable } from '../table.ts';
import { depthSimTables, describeAgreement, describeSettings, type RunTable } from './tables.ts';

const NOTES = {
  pipelines:
    'Tiles are counted as 16 samples. The oracle knows the exact depth buffer, so it bounds ' +
    'what can be culled. It could not be built, and is charged no HiZ traffic.',
  delay:
    'The feedback pipeline learns of each depth update this many tiles late. It then culls ' +
    'less, and may have to fetch a tile that has left the HiZ cache.',
  tileSize: 'Larger zmask tiles need less HiZ traffic, but cull less.',
  motion:
    'Each pixel has four samples, at random times while the shutter is open. Tzslice keeps one ' +
    'bound for each slice of time, with instant feedback.',
  pictures:
    "How far each pipeline's final coarse bound lies behind the exact depth, in percent of the " +
    "scene's depth; black is exact. Whatever falls in that gap is hidden, yet cannot be culled.",
};

const section = (title: string, note: string, ...content: Content[]) =>
  html`<section aria-label="${title}"><h2>${title}</h2><p>${note}</p>${content}</section>`;

interface Experiment {
  title: string;
  note: string;
  table: RunTable;
  charts: Chart[];
}

function pipelineCharts(experiment: string, { rows }: RunTable): Chart[] {
  const bars = (values: (run: DepthSimCounts) => number[]) =>
    rows.map((run) => ({ label: run.label, values: values(run) }));
  const culling = barChart({
    title: 'Culling rate',
    name: `${experiment} culling`,
    series: ['Tiles culled'],
    bars: bars((run) => [run.cullRate]),
    format: percent(1),
  });
  const bandwidth = barChart({
    title: 'Bandwidth (MB)',
    name: `${experiment} bandwidth`,
    series: ['Depth buffer', 'HiZ'],
    bars: bars((run) => [run.depthBytes, run.hizBytes]),
    format: megabytes(3),
  });
  return [culling, bandwidth];
}

interface Sweep {
  pipeline: string;
  setting: string;
  runs: (DepthSimCounts & { x: number })[];
  /** The pipelines that it is compared with. */
  rivals: DepthSimItem[];
}

function sweepCharts(experiment: string, sweep: Sweep): Chart[] {
  const { pipeline, setting, runs, rivals } = sweep;
  const plot = (field: 'cullRate' | 'totalBytes') => ({
    x: { title: setting, format: compact, steps: true },
    series: [{ name: pipeline, points: runs.map((run) => ({ x: run.x, y: run[field] })) }],
    levels: rivals.map((rival) => ({ name: rival.pipeline, y: rival[field] })),
  });
  const culled = { title: 'Tiles culled', format: shortPercent };
  const moved = { title: 'Bytes', format: compact };
  return [
    lineChart({
      title: 'Culling rate',
      name: `${experiment} culling`,
      y: culled,
      ...plot('cullRate'),
    }),
    lineChart({
      title: 'Total bandwidth',
      name: `${experiment} bandwidth`,
      y: moved,
      ...plot('totalBytes'),
    }),
  ];
}

function experimentsOf(result: DepthSimResult): Experiment[] {
  const { items, sweeps } = result;
  const { pipelines, delay, tileSize, motion } = depthSimTables(result);
  const beside = (rival: string) =>
    items.filter(({ pipeline }) => pipeline === rival || pipeline === 'forward');
  const delays: Sweep = {
    pipeline: 'feedback',
    setting: 'Delay, in tiles',
    runs: sweeps?.delay?.map((run) => ({ ...run, x: run.delay })) ?? [],
    rivals: beside('zmask'),
  };
  const sizes: Sweep = {
    pipeline: 'zmask',
    setting: 'Samples in a tile',
    runs: sweeps?.tileSize?.map((run) => ({ ...run, x: run.tileSize })) ?? [],
    rivals: beside('feedback'),
  };
  const experiment = (title: string, note: string, table?: RunTable, sweep?: Sweep) => {
    if (!table) return [];
    const charts = sweep ? sweepCharts(title, sweep) : pipelineCharts(title, table);
    return { title, note, table, charts };
  };
  return [
    experiment('Pipelines', `${NOTES.pipelines} ${describeAgreement(result)}`, pipelines),
    experiment('Feedback delay', NOTES.delay, delay, delays),
    experiment('Tile size', NOTES.tileSize, tileSize, sizes),
    experiment('Motion blur', NOTES.motion, motion),
  ].flat();
}

const CSV_FIELDS = [
  'label',
  'tilesTested',
  'tilesCulled',
  'cullRate',
  'depthBytes',
  'hizBytes',
  'totalBytes',
] as const;

/** The table for a paper, and its figures unrounded. */
function tableFiles({ title, table: { columns, rows } }: Experiment, settings: string) {
  const lines = rows.map((run) =>
    CSV_FIELDS.map((field) => String(run[field]).replaceAll(',', '')),
  );
  return [
    savedFile(title, 'tex', latexTable(columns, rows, `${title}: ${settings}.`)),
    savedFile(title, 'csv', [CSV_FIELDS, ...lines].map((line) => `${line.join()}\r\n`).join('')),
  ];
}

/** The files that a simulation's report offers to save. */
export function depthSimExports(
  request: ValidDepthSimRequest,
  result: DepthSimResult,
): SavedFile[] {
  return experimentsOf(result).flatMap((experiment) => [
    ...tableFiles(experiment, describeSettings(request, result)),
    ...experiment.charts.map(({ file }) => file),
  ]);
}

function picture({ name, image }: DepthSimPicture): Html {
  const caption = name === 'depth' ? 'The exact depth buffer' : `Coarse against exact: ${name}`;
  return figure(caption, html`<img alt="${caption}" src="data:image/png;base64,${image}">`);
}

/** A simulation's tables, charts and pictures, for an element of class `report`. */
export function depthSimReport(request: ValidDepthSimRequest, result: DepthSimResult): Html {
  const settings = describeSettings(request, result);
  const experiments = experimentsOf(result).map((experiment) => {
    const { title, note, table, charts } = experiment;
    const links = saveLinks(...tableFiles(experiment, settings));
    return section(title, note, htmlTable(table.columns, table.rows), links, grid(charts));
  });
  const pictures = result.pictures?.map(picture);
  return html`<p>${settings}</p>${experiments}${
    pictures && section('Coarse against exact depth', NOTES.pictures, grid(pictures))
  }`;
}
