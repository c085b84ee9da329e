import {
  depthSimRequestSchema,
  type Scene,
  triangleCount,
  validate,
  withTriangles,
} from '@pellucid/core';
import { simulateDepth } from '@pellucid/core/depth-sim';
import { type Column, count, decimals, formatTable, percent, ratio } from '@pellucid/report';
import { describeRun, thisMachine } from './machine.ts';
import type { RunOptions } from './run-options.ts';
import { loadSubject, type Subject } from './subject.ts';
import { median } from './timing.ts';

/** From the whole scene, which warms the compiler up best, down to every eighth triangle. */
const STRIDES = [1, 2, 4, 8];

interface Row {
  triangles: number;
  tilesTested: number;
  medianMs: number;
  runMs: number[];
}

/** Every `stride`th triangle of each part: the same view and triangle sizes, and fewer of them. */
function thin(scene: Scene, stride: number): Scene {
  const indices: number[] = [];
  const meshSizes = scene.meshes.map((mesh) => {
    for (let i = 0; i < mesh.triangleCount; i += stride) {
      const start = 3 * (mesh.firstTriangle + i);
      indices.push(...scene.indices.subarray(start, start + 3));
    }
    return Math.ceil(mesh.triangleCount / stride);
  });
  return withTriangles(scene, { indices: Uint32Array.from(indices), meshSizes });
}

function measure({ name, scene }: Subject, options: RunOptions): Row[] {
  const { width, height, frames, progress } = options;
  const request = validate(depthSimRequestSchema, { scene: name, width, height });
  return STRIDES.map((stride) => {
    const thinned = thin(scene, stride);
    const triangles = triangleCount(thinned);
    progress(`${name}: ${count(triangles)} triangles`);
    // This run is also the warm-up.
    const [{ tilesTested }] = simulateDepth(thinned, request).items;
    const runMs = Array.from({ length: frames }, () => {
      const start = performance.now();
      simulateDepth(thinned, request);
      return performance.now() - start;
    });
    return { triangles, tilesTested, medianMs: median(runMs), runMs };
  });
}

function columnsFor(name: string, whole: Row): Column<Row>[] {
  return [
    { title: name, cell: (row) => percent(0)(row.triangles / whole.triangles) },
    { title: 'Triangles', cell: (row) => count(row.triangles) },
    { title: 'Tiles', cell: (row) => count(row.tilesTested) },
    { title: 'Seconds', cell: (row) => decimals(2)(row.medianMs / 1000) },
    { title: 'Of the whole', cell: (row) => ratio(row.medianMs / whole.medianMs) },
    { title: 'µs a triangle', cell: (row) => decimals(2)((1000 * row.medianMs) / row.triangles) },
  ];
}

/** Times all five pipelines together, on each scene and on shares of its triangles. */
export async function runDepthSimBench(options: RunOptions) {
  const { sources, width, height, frames, print } = options;
  const machine = thisMachine();
  print(`${describeRun(machine, frames)}; five pipelines at ${width}x${height}`);
  const scenes = [];
  for (const source of sources) {
    const subject = await loadSubject(source);
    const rows = measure(subject, options);
    print(formatTable(columnsFor(subject.name, rows[0]), rows));
    scenes.push({ scene: subject.name, rows });
  }
  return { machine, width, height, scenes };
}
