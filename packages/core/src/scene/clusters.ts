import { MeshoptEncoder } from 'meshoptimizer/encoder';
import type { Store, StoredMesh } from './scene.ts';

/** A mesh's triangles in small groups that lie close together, wherever they stand in the file. */
export interface Clusters {
  /** The triangles' numbers among those stored, cluster by cluster. */
  order: Uint32Array;
  /** The triangles in each cluster. */
  sizes: number[];
  /** For each cluster, the least and then the greatest corner of its box. */
  boxes: number[];
}

/** As many as a word has bits. */
const MOST_TRIANGLES = 32;

/** To be awaited before the first mesh is clustered. */
export const clusteringReady = (): Promise<void> => MeshoptEncoder.ready;

/** Along a space-filling curve. */
function spatialOrder({ positions, indices }: Store, mesh: StoredMesh): Uint32Array {
  const { firstTriangle, triangleCount } = mesh;
  const order = new Uint32Array(triangleCount);
  if (triangleCount <= MOST_TRIANGLES) return order.map((_, i) => firstTriangle + i);
  const centres = new Float32Array(3 * triangleCount);
  for (let to = 0, at = 3 * firstTriangle; to < centres.length; to += 3, at += 3) {
    const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
    for (let i = 0; i < 3; i++) {
      centres[to + i] = (positions[a + i] + positions[b + i] + positions[c + i]) / 4;
    }
  }
  const places = MeshoptEncoder.reorderPoints(centres, 3);
  for (let i = 0; i < triangleCount; i++) order[places[i]] = firstTriangle + i;
  return order;
}

/** No cluster has a side over `longestSide`, but for a larger triangle, which stands alone. */
export function clusterMesh(store: Store, mesh: StoredMesh, longestSide: number): Clusters {
  const { positions, indices } = store;
  const order = spatialOrder(store, mesh);
  // A segment or a point is drawn as two triangles.
  const size = mesh.kind === 'triangles' ? MOST_TRIANGLES : MOST_TRIANGLES / 2;
  const clusters: Clusters = { order, sizes: [], boxes: [] };
  let [box, grown] = [new Float32Array(6), new Float32Array(6)];

  /** Makes `grown` of `box` and a triangle, and tells whether that is still compact. */
  const grow = (triangle: number) => {
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    let isCompact = true;
    for (let i = 0; i < 3; i++) {
      grown[i] = Math.min(box[i], positions[a + i], positions[b + i], positions[c + i]);
      grown[i + 3] = Math.max(box[i + 3], positions[a + i], positions[b + i], positions[c + i]);
      if (grown[i + 3] - grown[i] > longestSide) isCompact = false;
    }
    return isCompact;
  };

  for (let first = 0, end = 0; first < order.length; first = end) {
    box.fill(Infinity, 0, 3).fill(-Infinity, 3);
    const most = Math.min(order.length, first + size);
    for (; end < most && (grow(order[end]) || end === first); end++) {
      const spare = box;
      box = grown;
      grown = spare;
    }
    clusters.sizes.push(end - first);
    clusters.boxes.push(box[0], box[1], box[2], box[3], box[4], box[5]);
  }
  return clusters;
}
