import { drawingOnCpu, inspectPixel, renderOnCpu } from '@pellucid/core';
import type { PackedScene } from '../../import/packed-scene.ts';

/** What a CPU thread can work out from a scene and a request. */
export const cpuTasks = { frame: renderOnCpu, drawing: drawingOnCpu, pixel: inspectPixel };

export type CpuTaskKind = keyof typeof cpuTasks;
export type CpuRequest<Kind extends CpuTaskKind> = Parameters<(typeof cpuTasks)[Kind]>[1];
export type CpuOutput<Kind extends CpuTaskKind> = ReturnType<(typeof cpuTasks)[Kind]>;

export interface CpuTask {
  kind: CpuTaskKind;
  request: CpuRequest<CpuTaskKind>;
  /** Left out if the thread has the scene from its last task. */
  packed?: PackedScene;
}
