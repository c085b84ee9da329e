import { develop, drawingOnCpu, inspectPixel, renderOnCpu } from '@pellucid/core';
import type { PackedScene } from '../../import/packed-scene.ts';
import { pageOfParts } from './part-page.ts';

/** What a CPU thread can work out from a large subject, such as a scene, and a request. */
export const cpuTasks = {
  frame: renderOnCpu,
  drawing: drawingOnCpu,
  pixel: inspectPixel,
  parts: pageOfParts,
  develop,
};

export type CpuTaskKind = keyof typeof cpuTasks;
export type CpuSubject<Kind extends CpuTaskKind> = Parameters<(typeof cpuTasks)[Kind]>[0];
export type CpuRequest<Kind extends CpuTaskKind> = Parameters<(typeof cpuTasks)[Kind]>[1];
export type CpuOutput<Kind extends CpuTaskKind> = ReturnType<(typeof cpuTasks)[Kind]>;

export interface CpuTask {
  kind: CpuTaskKind;
  request: CpuRequest<CpuTaskKind>;
  /** The subject. It is left out if it is the scene that the thread has kept. */
  packed?: PackedScene;
}
