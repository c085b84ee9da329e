import { CORNERS, type Geometry, type Mesh } from '../../scene/mesh.ts';
import type { PrimitiveKind } from '../../scene/scene.ts';

/** What a mesh counts as towards `maxTriangles`: a segment or a point is one. */
export const primitivesIn = ({ indices, kind = 'triangles' }: Pick<Geometry, 'indices' | 'kind'>) =>
  indices.length / CORNERS[kind];

/** In a polygon, a polyline or a group of points that has `size` corners. */
export const primitivesOfCell = (kind: PrimitiveKind, size: number) =>
  Math.max(size - CORNERS[kind] + 1, 0);

export function primitivesOfCells(kind: PrimitiveKind, sizes: Uint32Array): number {
  let count = 0;
  for (let cell = 0; cell < sizes.length; cell++) count += primitivesOfCell(kind, sizes[cell]);
  return count;
}

/** The cell of each primitive, `repeats` times over. */
export function cellOfEach(kind: PrimitiveKind, sizes: Uint32Array, repeats = 1): Uint32Array {
  const cells = new Uint32Array(primitivesOfCells(kind, sizes) * repeats);
  for (let cell = 0, at = 0; cell < sizes.length; cell++) {
    for (let i = primitivesOfCell(kind, sizes[cell]) * repeats; i > 0; i--) cells[at++] = cell;
  }
  return cells;
}

/** For each segment of polylines in a row, the places of its two ends among all their corners. */
export function segmentsOf(sizes: Uint32Array): Uint32Array {
  const ends = new Uint32Array(primitivesOfCells('segments', sizes) * 2);
  for (let line = 0, first = 0, at = 0; line < sizes.length; first += sizes[line++]) {
    for (let i = 1; i < sizes[line]; i++) {
      ends[at++] = first + i - 1;
      ends[at++] = first + i;
    }
  }
  return ends;
}

const SUFFIXES = { triangles: '', segments: ' lines', points: ' points' };

/** For a file that names nothing: where it has several kinds, each can then be picked by name. */
export function namedByKind(meshes: Mesh[]): Mesh[] {
  const drawn = meshes.filter(({ indices }) => indices.length > 0);
  if (new Set(drawn.map(({ kind = 'triangles' }) => kind)).size < 2) return drawn;
  return drawn.map((mesh) => ({ ...mesh, name: mesh.name + SUFFIXES[mesh.kind ?? 'triangles'] }));
}
