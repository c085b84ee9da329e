import { indicesOf } from './instances.ts';
import { Memo } from './memo.ts';
import type { Store, StoredMesh } from './scene.ts';

function findJoints(store: Store, mesh: StoredMesh): Uint32Array {
  const indices = indicesOf(store, mesh);
  const counts = new Uint8Array(mesh.vertexCount);
  // Of two neighbours, either gives the other.
  const neighbours = new Uint32Array(mesh.vertexCount);
  const joints = new Uint32Array(2 * mesh.triangleCount);
  const forEachEnd = (visit: (own: number, other: number, end: number) => void) => {
    for (let end = 0; end < joints.length; end++) {
      const at = 3 * (end >> 1);
      visit(indices[at + (end & 1)] - mesh.firstVertex, indices[at + 1 - (end & 1)], end);
    }
  };
  forEachEnd((own, other) => {
    counts[own] = Math.min(3, counts[own] + 1);
    neighbours[own] ^= other;
  });
  forEachEnd((own, other, end) => {
    joints[end] = counts[own] === 2 ? neighbours[own] ^ other : own + mesh.firstVertex;
  });
  return joints;
}

const memo = new Memo<StoredMesh, Uint32Array>();

/**
 * For both ends of each of a mesh's segments, the vertex that its line goes on to; or that end's
 * own, where the line stops or forks.
 */
export const jointsOf = (store: Store, mesh: StoredMesh) =>
  memo.get(mesh, null, () => findJoints(store, mesh));
