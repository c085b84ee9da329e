import type { Mesh } from '../../scene/build-scene.ts';
import type { LoadContext } from '../load-context.ts';
import { SHORT_FACES } from '../messages.ts';
import { pick } from './indexing.ts';
import { meshesOf } from './surface.ts';
import { faceOfEachCorner, trianglesOfFaces, triangulate } from './triangulate.ts';

/** Faces of any number of corners. Every index is in range, and colours are linear RGBA. */
export interface Polygons {
  positions: Float32Array | Float64Array;
  corners: Uint32Array;
  sizes: Uint32Array;
  normals?: Float32Array;
  vertexColors?: Float32Array;
  /** Used where the vertices have none. */
  faceColors?: Float32Array;
}

/** The polygons as one part. */
export function meshOfPolygons(name: string, polygons: Polygons, context: LoadContext): Mesh {
  const { positions, corners, sizes, normals, vertexColors, faceColors } = polygons;
  context.check('maxTriangles', trianglesOfFaces(sizes));
  if (sizes.some((size) => size < 3)) context.warn(SHORT_FACES);
  if (vertexColors && faceColors) context.warn('face colours are skipped for vertex colours');
  const indices = pick(corners, triangulate(positions, corners, sizes));
  const surface = {
    positions: { values: positions, indices },
    normals: normals && { values: normals, indices },
    colors: vertexColors
      ? { values: vertexColors, indices }
      : faceColors && { values: faceColors, indices: faceOfEachCorner(sizes) },
  };
  return meshesOf(surface, [{ name, firstTriangle: 0 }])[0];
}
