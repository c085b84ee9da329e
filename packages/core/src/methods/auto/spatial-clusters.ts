import { MeshoptEncoder } from 'meshoptimizer';
import type { Run } from '../../frame/clusters.ts';
import type { Vec3 } from '../../protocol/index.ts';
import type { Scene } from '../../scene/scene.ts';

/** Triangles that lie close together, wherever they stand in the file. */
export interface SpatialCluster {
  triangles: Uint32Array;
  /** Its box, in uploaded units. */
  centre: Vec3;
  half: Vec3;
}

const MOST_TRIANGLES = 64;

/** In uploaded units, where the scene's radius is about 1. A larger triangle stands alone. */
const LONGEST_SIDE = 0.25;

/** The run's triangles along a space-filling curve. */
async function spatialOrder({ positions, indices }: Scene, run: Run, unit: number) {
  const centres = new Float32Array(3 * run.count);
  for (let corner = 0; corner < 3 * run.count; corner++) {
    const [from, to] = [3 * indices[3 * run.first + corner], corner - (corner % 3)];
    for (let axis = 0; axis < 3; axis++) centres[to + axis] += positions[from + axis] * unit;
  }
  await MeshoptEncoder.ready;
  const order = new Uint32Array(run.count);
  MeshoptEncoder.reorderPoints(centres, 3).forEach((place, i) => {
    order[place] = run.first + i;
  });
  return order;
}

/** Cuts a run of triangles into small, compact clusters. */
export async function clusterRun(scene: Scene, run: Run, unit: number): Promise<SpatialCluster[]> {
  const { positions, indices } = scene;
  const order = await spatialOrder(scene, run, unit);
  const clusters: SpatialCluster[] = [];
  const [box, grown] = [new Float64Array(6), new Float64Array(6)];

  /** Adds a triangle to `grown`, and tells whether that is still compact. */
  const grow = (triangle: number) => {
    let longest = 0;
    for (let axis = 0; axis < 3; axis++) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const value = positions[3 * indices[corner] + axis] * unit;
        grown[axis] = Math.min(grown[axis], value);
        grown[axis + 3] = Math.max(grown[axis + 3], value);
      }
      longest = Math.max(longest, grown[axis + 3] - grown[axis]);
    }
    return longest <= LONGEST_SIDE;
  };

  for (let first = 0, end = 0; first < order.length; first = end) {
    grown.fill(Infinity, 0, 3).fill(-Infinity, 3);
    const most = Math.min(order.length, first + MOST_TRIANGLES);
    for (; end < most && (grow(order[end]) || end === first); end++) box.set(grown);
    const along = (sign: number) => [0, 1, 2].map((i) => (box[i + 3] + sign * box[i]) / 2) as Vec3;
    clusters.push({ triangles: order.subarray(first, end), centre: along(1), half: along(-1) });
  }
  return clusters;
}
