import type { ValidDepthSimRequest } from '../../protocol/index.ts';
import { flatten } from '../../scene/instances.ts';
import { type Scene, triangleCount } from '../../scene/scene.ts';
import { drawOrderOf } from './draw-order.ts';
import { Layout } from './layout.ts';
import { clearKeyOf, projectMotion, projectScene } from './projection.ts';
import { type Surface, surfacesOf } from './surfaces.ts';

/** A frame's geometry, prepared once for all the pipelines that draw it. */
export interface DrawList {
  scene: Scene;
  layout: Layout;
  clearKey: number;
  /** The projected vertices: one array, or those of the shutter's opening and closing. */
  poses: Float64Array[];
  order: Uint32Array;
  /** For each triangle, an index into `surfaces`. */
  parts: Uint32Array;
  surfaces: Surface[];
}

export function createDrawList(instanced: Scene, request: ValidDepthSimRequest): DrawList {
  // Every instance's vertices are projected and kept, so nothing would be saved by sharing them.
  const scene = flatten(instanced);
  const parts = new Uint32Array(triangleCount(scene));
  for (const [index, part] of scene.parts.entries()) {
    parts.fill(index, part.firstTriangle, part.firstTriangle + part.triangleCount);
  }
  return {
    scene,
    layout: new Layout(request),
    clearKey: clearKeyOf(request),
    poses: [projectScene(scene, request)],
    order: drawOrderOf(scene, request),
    parts,
    surfaces: surfacesOf(scene, request),
  };
}

/** The same triangles in the request's motion, sampled in time. */
export function inMotion(still: DrawList, request: ValidDepthSimRequest): DrawList {
  const layout = new Layout({ ...request, timeSeed: request.seed });
  return { ...still, layout, poses: projectMotion(still.scene, request) };
}
