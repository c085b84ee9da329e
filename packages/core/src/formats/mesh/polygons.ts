import { CORNERS, type Mesh } from '../../scene/mesh.ts';
import type { DataArray, PrimitiveKind } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { SHORT_FACES, SHORT_LINES } from '../messages.ts';
import { rowsOf } from './data-arrays.ts';
import { pick, sequence } from './indexing.ts';
import { cellOfEach, primitivesOfCells, segmentsOf } from './primitives.ts';
import { meshesOf } from './surface.ts';
import { triangulate } from './triangulate.ts';

/**
 * Faces of any number of corners or, by `kind`, polylines or groups of points. Every index is in
 * range, and colours are linear RGBA.
 */
export interface Polygons {
  kind?: PrimitiveKind;
  positions: Float32Array | Float64Array;
  corners: Uint32Array;
  sizes: Uint32Array;
  normals?: Float32Array;
  vertexColors?: Float32Array;
  /** Used where the vertices have none. */
  faceColors?: Float32Array;
  /** Those on primitives have a row for each face. */
  arrays?: DataArray[];
  /** Each face's row in `faceColors` and `arrays`, unless that is its own number. */
  rows?: Uint32Array;
}

/** For each corner of each primitive, its place among `corners`. */
export function picksOf({ kind = 'triangles', positions, corners, sizes }: Polygons): Uint32Array {
  if (kind === 'triangles') return triangulate(positions, corners, sizes);
  return kind === 'segments' ? segmentsOf(sizes) : sequence(corners.length);
}

/** Each of so many vertices as a point. */
export const everyVertex = (count: number) => ({
  kind: 'points' as const,
  corners: sequence(count),
  sizes: Uint32Array.of(count),
});

/** The polygons as one part. */
export function meshOfPolygons(name: string, polygons: Polygons, context: LoadContext): Mesh {
  const { kind = 'triangles', positions, corners, sizes, rows } = polygons;
  const { normals, vertexColors, faceColors, arrays = [] } = polygons;
  context.check('maxTriangles', primitivesOfCells(kind, sizes));
  if (kind !== 'points' && sizes.some((size) => size < CORNERS[kind])) {
    context.warn(kind === 'triangles' ? SHORT_FACES : SHORT_LINES);
  }
  if (vertexColors && faceColors) context.warn('face colours are skipped for vertex colours');
  const indices = pick(corners, picksOf(polygons));
  const rowOfEach = (repeats: number) => {
    const cells = cellOfEach(kind, sizes, repeats);
    return rows ? pick(rows, cells) : cells;
  };
  const ofPrimitives = arrays.some(({ on }) => on === 'primitives') ? rowOfEach(1) : undefined;
  const surface = {
    kind,
    positions: { values: positions, indices },
    normals: normals && { values: normals, indices },
    colors: vertexColors
      ? { values: vertexColors, indices }
      : faceColors && { values: faceColors, indices: rowOfEach(CORNERS[kind]) },
    arraysOf: (vertices: Uint32Array) =>
      arrays.map((array) =>
        rowsOf(array, (array.on === 'primitives' && ofPrimitives) || vertices, context),
      ),
  };
  return meshesOf(surface, [{ name, firstTriangle: 0 }])[0];
}
