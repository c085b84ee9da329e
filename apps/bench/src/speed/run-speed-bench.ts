import { mkdir } from 'node:fs/promises';
import { messageOf } from '@pellucid/core/protocol';
import { type Column, formatTable } from '@pellucid/report';
import { describeDevice, type SingleSource } from '@pellucid/server';
import { describeRun, thisMachine } from '../machine.ts';
import { withServer } from '../service.ts';
import { loadSubject, type Subject } from '../subject.ts';
import { measureFirstDrag } from './first-drag.ts';
import { measureInstances } from './instances.ts';
import type { Findings, SpeedOptions } from './options.ts';
import { measureParts } from './parts.ts';
import { measurePeers, measureSamples } from './ratios.ts';
import { measureShadings } from './shadings.ts';
import { measureStartUp } from './start-up.ts';
import { measureHostTime, measureSteady } from './steady.ts';
import { measureStrokes } from './strokes.ts';

const SECTIONS: Record<string, (options: SpeedOptions) => Promise<Findings>> = {
  peers: measurePeers,
  samples: measureSamples,
  steady: measureSteady,
  host: measureHostTime,
  instances: measureInstances,
  parts: measureParts,
  strokes: measureStrokes,
  shadings: measureShadings,
  drag: measureFirstDrag,
  'start-up': measureStartUp,
};

export const speedSections = Object.keys(SECTIONS);

interface SpeedBenchOptions extends Omit<SpeedOptions, 'subjects' | 'device'> {
  sources: SingleSource[];
  sections: string[];
}

const COLUMNS: Column<Findings['headlines'][number]>[] = [
  { title: 'Measure', cell: ([measure]) => measure },
  { title: 'Result', words: true, cell: ([, result]) => result },
];

/** Measures the chosen sections. One that fails is named in `failures`, and the others go on. */
export async function runSpeedBench({ sources, sections, ...options }: SpeedBenchOptions) {
  if (options.pictures) await mkdir(options.pictures, { recursive: true });
  const machine = thisMachine();
  const device = await withServer(options, async (server) => server.device);
  options.print(`${describeRun(machine, options.frames)}\n${describeDevice(device)}`);
  const subjects: Subject[] = [];
  for (const source of sources) subjects.push(await loadSubject(source));

  const figures: Record<string, unknown> = {};
  const failures: Record<string, string> = {};
  const headlines: Findings['headlines'] = [];
  for (const name of speedSections.filter((section) => sections.includes(section))) {
    try {
      const findings = await SECTIONS[name]({ ...options, subjects, device });
      figures[name] = findings.figures;
      headlines.push(...findings.headlines);
    } catch (error) {
      failures[name] = messageOf(error);
      headlines.push([name, `failed: ${failures[name]}`]);
    }
  }
  options.print(formatTable(COLUMNS, headlines));
  const summary = Object.fromEntries(headlines);
  return { machine, adapter: device.adapter, summary, sections: figures, failures };
}
