import type { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { indicesOf } from './instances.ts';
import type { Part, PrimitiveKind, Scene, StoredMesh } from './scene.ts';

type Simplifier = typeof MeshoptSimplifier;

/** What simplifying reads of a scene. It has no materials, so it is cheap to send to a thread. */
export interface Topology extends Pick<Scene, 'positions' | 'indices'> {
  /** The triangles in each mesh. */
  meshSizes: number[];
  kinds: PrimitiveKind[];
}

/** Fewer triangles over the same vertices. */
export type Simplified = Omit<Topology, 'positions' | 'kinds'>;

/** No mesh is aimed at fewer triangles than a box has. */
const FEWEST_TRIANGLES = 12;
/** Meshoptimizer's errors are relative to the mesh's extent, so this is no limit at all. */
const ANY_ERROR = 1;
/** Collapsing edges may miss its target by this factor before vertices are clustered instead. */
const TOLERATED_MISS = 1.5;

export function topologyOf({ positions, indices, meshes }: Scene): Topology {
  return {
    positions,
    indices,
    meshSizes: meshes.map((mesh) => mesh.triangleCount),
    kinds: meshes.map((mesh) => mesh.kind),
  };
}

/** Keeps about `share` of each mesh's triangles, and at least one. Takes seconds on a large scene. */
export async function simplifyTopology(topology: Topology, share: number): Promise<Simplified> {
  const { MeshoptSimplifier: simplifier } = await import('meshoptimizer/simplifier');
  await simplifier.ready;
  const indices = new Uint32Array(topology.indices.length);
  const slots = new Int32Array(topology.positions.length / 3).fill(-1);
  let read = 0;
  let written = 0;
  const meshSizes = topology.meshSizes.map((size, i) => {
    const corners = topology.indices.subarray(read, read + 3 * size);
    const target = 3 * Math.max(FEWEST_TRIANGLES, Math.floor(size * share));
    let kept = corners;
    if (target < corners.length) {
      kept =
        topology.kinds[i] === 'triangles'
          ? simplifyMesh(simplifier, isolate(corners, topology.positions, slots), target)
          : thinOut(corners, corners.length / target);
    }
    indices.set(kept, written);
    read += corners.length;
    written += kept.length;
    return kept.length / 3;
  });
  return { indices: indices.slice(0, written), meshSizes };
}

/** The scene with other triangles. It shares its vertices, materials and framing with `scene`. */
export function withTriangles(scene: Scene, { indices, meshSizes }: Simplified): Scene {
  let [stored, drawn] = [0, 0];
  const meshes = new Map<StoredMesh, StoredMesh>();
  for (const [i, mesh] of scene.meshes.entries()) {
    meshes.set(mesh, {
      ...mesh,
      fullIndices: mesh.fullIndices ?? indicesOf(scene, mesh),
      firstTriangle: stored,
      triangleCount: meshSizes[i],
    });
    stored += meshSizes[i];
  }
  const parts = scene.parts.map((part): Part => {
    const mesh = meshes.get(part.mesh) as StoredMesh;
    const firstTriangle = drawn;
    drawn += mesh.triangleCount;
    return { ...part, mesh, firstTriangle, triangleCount: mesh.triangleCount };
  });
  return { ...scene, indices, planes: undefined, meshes: [...meshes.values()], parts };
}

/** Keeps one in `step` of some points or segments. A segment reaches over those that went on from it. */
function thinOut(corners: Uint32Array, step: number): Uint32Array {
  const count = corners.length / 3;
  const kept = new Uint32Array(3 * Math.ceil(count / step));
  for (let to = 0; to < kept.length; to += 3) {
    const first = Math.min(count - 1, Math.floor((to / 3) * step));
    const end = Math.min(count, Math.floor((to / 3 + 1) * step));
    let last = first;
    while (last + 1 < end && corners[3 * last + 3] === corners[3 * last + 1]) last++;
    kept[to] = corners[3 * first];
    kept[to + 1] = kept[to + 2] = corners[3 * last + 1];
  }
  return kept;
}

interface IsolatedMesh extends Pick<Scene, 'positions' | 'indices'> {
  /** The scene's number for each vertex. */
  vertices: number[];
}

/**
 * A mesh with only its own vertices, since the simplifier copies all that it is given.
 * `slots` is scratch space: -1 for every vertex of the scene, before and after.
 */
function isolate(corners: Uint32Array, all: Float32Array, slots: Int32Array): IsolatedMesh {
  const vertices: number[] = [];
  const indices = corners.map((vertex) => {
    if (slots[vertex] < 0) slots[vertex] = vertices.push(vertex) - 1;
    return slots[vertex];
  });
  const positions = new Float32Array(3 * vertices.length);
  vertices.forEach((vertex, slot) => {
    positions.set(all.subarray(3 * vertex, 3 * vertex + 3), 3 * slot);
    slots[vertex] = -1;
  });
  return { positions, indices, vertices };
}

function simplifyMesh(simplifier: Simplifier, mesh: IsolatedMesh, target: number): Uint32Array {
  const { positions, indices, vertices } = mesh;
  // Permissive collapses across seams, of which an unwelded mesh such as an STL is made.
  let [kept] = simplifier.simplify(indices, positions, 3, target, ANY_ERROR, ['Permissive']);
  if (kept.length > TOLERATED_MISS * target || kept.length === 0) {
    [kept] = simplifier.simplifySloppy(indices, positions, 3, null, target, ANY_ERROR);
  }
  return (kept.length > 0 ? kept : indices.subarray(0, target)).map((slot) => vertices[slot]);
}
