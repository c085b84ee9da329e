import { formatTable, quotient } from '@pellucid/report';
import { describeDevice } from '@pellucid/server';
import { describeRun, type Machine, thisMachine } from '../machine.ts';
import type { RunOptions } from '../run-options.ts';
import { withServer } from '../service.ts';
import { loadSubject, offerSubject } from '../subject.ts';
import { describeSetting, orbitCameras, type Setting, settingOf } from '../workload.ts';
import type { Experiment, ExperimentTable, TrialRequest, TrialRow } from './experiment.ts';
import { requestOf, type TrialMeter, trialMeter } from './trials.ts';

export interface MeasuredTable extends Setting {
  title: string;
  rows: TrialRow[];
}

export interface ExperimentReport {
  experiment: string;
  machine: Machine;
  device: string;
  /** Every table of the first scene, then of the next. */
  tables: MeasuredTable[];
}

interface PlannedTable extends Omit<ExperimentTable, 'groups'> {
  groups: TrialRequest[][];
}

async function measureTable(
  { groups, columns }: PlannedTable,
  meter: TrialMeter,
  progress: RunOptions['progress'],
): Promise<TrialRow[]> {
  const compares = columns.some((column) => column.compares);
  const rows: TrialRow[] = [];
  for (const group of groups) {
    for (const request of group) {
      const { method, width, height, zoom } = request;
      progress(`Measuring ${JSON.stringify(method)} at ${width}x${height}, zoom ${zoom}`);
      const baseline = await meter.figures(group[0]);
      const figures = await meter.figures(request);
      rows.push({
        ...request,
        ...figures,
        quality: compares ? await meter.quality(request) : null,
        timeRatio: quotient(figures.medianMs, baseline.medianMs),
        memoryRatio: quotient(
          figures.stats.neededBytes ?? null,
          baseline.stats.neededBytes ?? null,
        ),
      });
    }
  }
  return rows;
}

async function measureScenes(url: string, plan: PlannedTable[], options: RunOptions) {
  const { width, height, opacity, print, progress } = options;
  const tables: MeasuredTable[] = [];
  for (const source of options.sources) {
    const subject = await loadSubject(source);
    const workload = { subject, width, height, opacity, cameras: orbitCameras(options.frames) };
    const setting = settingOf(workload);
    const meter = trialMeter(url, await offerSubject(url, subject), workload);
    print(describeSetting(setting));
    for (const table of plan) {
      const rows = await measureTable(table, meter, progress);
      tables.push({ title: table.title, ...setting, rows });
      print(`${table.title}:\n\n${formatTable(table.columns, rows)}`);
    }
  }
  return tables;
}

/** Measures every table on each scene, on one server. Every request is checked before any is sent. */
export async function runExperiment(
  experiment: Experiment,
  options: RunOptions,
): Promise<ExperimentReport> {
  const plan = experiment.tables.map((table) => ({
    ...table,
    groups: table.groups.map((group) => group.map((trial) => requestOf(trial, options))),
  }));
  return withServer(options, async (server) => {
    const machine = thisMachine();
    const device = describeDevice(server.device);
    options.print(`${describeRun(machine, options.frames)}\n${device}`);
    const tables = await measureScenes(server.url, plan, options);
    return { experiment: experiment.id, machine, device, tables };
  });
}
