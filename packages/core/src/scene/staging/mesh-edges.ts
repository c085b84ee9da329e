import { indicesOf, usedVerticesOf } from '../instances.ts';
import { Memo } from '../memo.ts';
import { planeOf } from '../planes.ts';
import type { Scene, StoredMesh } from '../scene.ts';

/** The edges of a mesh's triangles, each once, but for those within a flat face. */
export interface MeshEdges {
  /** Two vertices for each, from the mesh's first on. */
  ends: Uint32Array;
  /** Two faces for each: twice the triangle, and one more if it is wound against the other. */
  faces: Uint32Array;
  /** The cosine of the angle by which they bend, or BORDER. */
  bends: Float32Array;
  /** For each triangle. */
  planes: Float32Array;
}

/** For an edge of one face, or of more than two. */
export const BORDER = -2;

const FLAT = 1 - 1e-9;

/** For each vertex, the first at the very same point. */
function weld(scene: Scene, mesh: StoredMesh): Uint32Array {
  const { firstVertex, vertexCount } = mesh;
  // Rounded, so that a seam's two sides meet where one has 0 and the other the sine of two pi.
  const points = scene.positions.slice(3 * firstVertex, 3 * (firstVertex + vertexCount));
  const used = usedVerticesOf(scene, mesh);
  let reach = 0;
  for (const i of used)
    reach = Math.max(
      reach,
      Math.abs(points[3 * i]),
      Math.abs(points[3 * i + 1]),
      Math.abs(points[3 * i + 2]),
    );
  const steps = 2 ** (22 - Math.ceil(Math.log2(reach || 1)));
  const cells = Int32Array.from(points, (value) => Math.round(value * steps));
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * vertexCount))).fill(-1);
  const firsts = new Uint32Array(vertexCount);
  for (const vertex of used) {
    const [x, y, z] = [cells[3 * vertex], cells[3 * vertex + 1], cells[3 * vertex + 2]];
    let hash = 0;
    for (const word of [x, y, z]) {
      hash = Math.imul(hash ^ word, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; ; hash++) {
      const slot = hash & (slots.length - 1);
      if (slots[slot] < 0) slots[slot] = vertex;
      const at = 3 * slots[slot];
      firsts[vertex] = slots[slot];
      if (cells[at] === x && cells[at + 1] === y && cells[at + 2] === z) break;
    }
  }
  return firsts;
}

const nextCorner = (corner: number) => (corner % 3 === 2 ? corner - 2 : corner + 1);

function findEdges(scene: Scene, mesh: StoredMesh): MeshEdges {
  const firsts = weld(scene, mesh);
  const corners = indicesOf(scene, mesh).map((vertex) => firsts[vertex - mesh.firstVertex]);
  const planes = new Float64Array(4 * mesh.triangleCount);
  // A triangle's side is named by the corner that it starts from, and listed at its lesser vertex.
  const heads = new Int32Array(mesh.vertexCount).fill(-1);
  const links = new Int32Array(corners.length);
  for (let triangle = 0, at = 0; triangle < mesh.triangleCount; triangle++, at += 3) {
    planeOf(scene, 1, mesh.firstTriangle + triangle, planes, 4 * triangle);
    if (
      corners[at] === corners[at + 1] ||
      corners[at + 1] === corners[at + 2] ||
      corners[at + 2] === corners[at]
    )
      continue;
    for (let side = at; side < at + 3; side++) {
      const lesser = Math.min(corners[side], corners[nextCorner(side)]);
      links[side] = heads[lesser];
      heads[lesser] = side;
    }
  }

  const ends = new Uint32Array(2 * corners.length);
  const faces = new Uint32Array(2 * corners.length);
  const bends = new Float32Array(corners.length);
  /** For each vertex, the latest edge that leads to it. */
  const edgeTo = new Int32Array(mesh.vertexCount).fill(-1);
  const sharers = new Uint8Array(corners.length);
  let count = 0;
  heads.forEach((head, lesser) => {
    const first = count;
    for (let side = head; side >= 0; side = links[side]) {
      const greater = Math.max(corners[side], corners[nextCorner(side)]);
      if (edgeTo[greater] < first) edgeTo[greater] = count++;
      const edge = edgeTo[greater];
      const face =
        2 * Math.floor(side / 3) + Number((corners[side] === lesser) === (sharers[edge] === 1));
      faces[2 * edge + Math.min(1, sharers[edge])] = face;
      sharers[edge] = Math.min(3, sharers[edge] + 1);
      ends[2 * edge] = lesser;
      ends[2 * edge + 1] = greater;
    }
  });

  let kept = 0;
  for (let edge = 0; edge < count; edge++) {
    const [a, b] = [faces[2 * edge], faces[2 * edge + 1]];
    const [p, q] = [4 * (a >> 1), 4 * (b >> 1)];
    const cosine =
      planes[p] * planes[q] + planes[p + 1] * planes[q + 1] + planes[p + 2] * planes[q + 2];
    const hasArea = (at: number) =>
      planes[at] !== 0 || planes[at + 1] !== 0 || planes[at + 2] !== 0;
    const bend = sharers[edge] === 2 ? cosine * ((a ^ b) & 1 ? -1 : 1) : BORDER;
    if (bend >= FLAT || (bend !== BORDER && !(hasArea(p) && hasArea(q)))) continue;
    ends.copyWithin(2 * kept, 2 * edge, 2 * edge + 2);
    faces.copyWithin(2 * kept, 2 * edge, 2 * edge + 2);
    bends[kept++] = bend;
  }
  return {
    ends: ends.slice(0, 2 * kept),
    faces: faces.slice(0, 2 * kept),
    bends: bends.slice(0, kept),
    planes: Float32Array.from(planes),
  };
}

const memo = new Memo<StoredMesh, MeshEdges>();

export const edgesOf = (scene: Scene, mesh: StoredMesh) =>
  memo.get(mesh, null, () => findEdges(scene, mesh));
