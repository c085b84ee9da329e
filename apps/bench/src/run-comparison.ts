import { mkdir } from 'node:fs/promises';
import { type Comparison, compare, formatComparison } from './comparison.ts';
import { describeRun, type Machine, thisMachine } from './machine.ts';
import { measureService } from './measure-service.ts';
import { measurePeer } from './peers/measure-peer.ts';
import { buildEmbree, plainBlendingOn } from './peers/programs.ts';
import { savePicture } from './pictures.ts';
import type { RunOptions } from './run-options.ts';
import { withScratchFolder } from './scratch.ts';
import { withServer } from './service.ts';
import { loadSubject } from './subject.ts';
import type { Measurement } from './timing.ts';
import { hasVtk, measureVtk, VTK_PEELING, VTK_WEIGHTED } from './vtk/measure-vtk.ts';
import { orbitCameras, type Workload } from './workload.ts';

export interface ComparisonOptions extends RunOptions {
  methods: string[];
  /** Whether to measure VTK too, where it is installed. */
  vtk: boolean;
  /** The same for Embree and plain blending. */
  peers: boolean;
  /** A folder for each renderer's last frame. */
  pictures?: string;
}

export interface ComparisonReport {
  machine: Machine;
  comparisons: Comparison[];
}

type Contender = [name: string, measure: (workload: Workload) => Promise<Measurement>];

async function vtkContenders({ vtk, print }: ComparisonOptions): Promise<Contender[]> {
  if (!(vtk && (await hasVtk(print)))) return [];
  const renderers = [VTK_PEELING, VTK_WEIGHTED] as const;
  return renderers.map((name) => [name, (workload) => measureVtk(name, workload)]);
}

async function peerContenders(folder: string, options: ComparisonOptions): Promise<Contender[]> {
  if (!options.peers) return [];
  const embree = await buildEmbree(folder, options.print);
  const blending = plainBlendingOn(await withServer(options, async ({ device }) => device));
  const programs = [...(embree ? [embree] : []), blending];
  return programs.map((program) => [program.name, (workload) => measurePeer(program, workload)]);
}

/** Measures our methods and the others on each scene, one at a time so that none slows another. */
export function runComparison(options: ComparisonOptions): Promise<ComparisonReport> {
  return withScratchFolder((folder) => compareAll(folder, options));
}

async function compareAll(folder: string, options: ComparisonOptions): Promise<ComparisonReport> {
  const { width, height, opacity, pictures, print, progress } = options;
  if (pictures) await mkdir(pictures, { recursive: true });
  const machine = thisMachine();
  print(describeRun(machine, options.frames));
  const contenders = [
    ...options.methods.map((id): Contender => [id, (work) => measureService(id, work, options)]),
    ...(await vtkContenders(options)),
    ...(await peerContenders(folder, options)),
  ];

  const comparisons: Comparison[] = [];
  for (const source of options.sources) {
    const subject = await loadSubject(source);
    const workload = { subject, width, height, opacity, cameras: orbitCameras(options.frames) };
    const measurements: Measurement[] = [];
    for (const [name, measure] of contenders) {
      progress(`Measuring ${name} on ${subject.name}`);
      measurements.push(await measure(workload));
    }
    const comparison = compare(workload, measurements);
    comparisons.push(comparison);
    print(formatComparison(comparison));
    for (const { renderer, picture } of measurements) {
      if (pictures) await savePicture(pictures, [subject.name, renderer], picture);
    }
  }
  return { machine, comparisons };
}
