import { type Scene, triangleCount } from '../scene/scene.ts';
import type { Run } from './clusters.ts';
import type { Gpu } from './frame-resources.ts';
import type { Batch } from './gpu-scene.ts';
import type { HalfSpace } from './lens.ts';

/** What a geometry pass draws. */
export interface Draws {
  draws: { batch: Batch; runs: Run[] }[];
  /** If there is one, runs are of this index buffer rather than of the scene. */
  indices?: GPUBuffer;
  /** How much of a geometry pass it counts as. */
  share: number;
}

/** The triangles, out of `among`, that may lie within the frustum, in scene order. */
export function visibleDraws(scene: Scene, batches: Batch[], frustum: HalfSpace[], among?: Run) {
  const draws = batches
    .map((batch) => ({ batch, runs: batch.clusters.within(frustum, among) }))
    .filter(({ runs }) => runs.length > 0);
  return {
    draws,
    indices: undefined,
    share: among ? among.count / triangleCount(scene) : 1,
  } satisfies Draws;
}

/** Triangles in any order. An index is a corner's own number, so the shaders see no difference. */
export function selectedDraws(gpu: Gpu, scene: Scene, selection: Map<Batch, Uint32Array[]>): Draws {
  const total = [...selection.values()].flat().reduce((sum, { length }) => sum + length, 0);
  const corners = new Uint32Array(3 * total);
  let end = 0;
  const draws = [...selection].map(([batch, lists]) => {
    const first = end / 3;
    for (const triangles of lists) {
      for (const triangle of triangles) {
        for (let corner = 0; corner < 3; corner++) corners[end++] = 3 * triangle + corner;
      }
    }
    return { batch, runs: [{ first, count: end / 3 - first }] };
  });
  const usage = GPUBufferUsage.INDEX | GPUBufferUsage.COPY_DST;
  const { buffer } = gpu.pool.buffer('selection', 12 * triangleCount(scene), usage);
  gpu.device.queue.writeBuffer(buffer, 0, corners);
  return { draws, indices: buffer, share: total / triangleCount(scene) };
}
