import { indicesOf, pointsOf, usedVerticesOf } from '../instances.ts';
import { Memo } from '../memo.ts';
import { planeOf } from '../plane-of.ts';
import type { Scene, StoredMesh } from '../scene.ts';
import { sizeOfPoints, weld } from '../weld.ts';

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

/** Of a mesh's size. A seam's two sides may differ, as 0 does from the sine of two pi. */
const WELDED = 2 ** -22;

const nextCorner = (corner: number) => (corner % 3 === 2 ? corner - 2 : corner + 1);

function findEdges(scene: Scene, mesh: StoredMesh): MeshEdges {
  const [points, used] = [pointsOf(scene, { mesh, transform: null }), usedVerticesOf(scene, mesh)];
  const firsts = weld(points, used, WELDED * sizeOfPoints(points, used));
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
