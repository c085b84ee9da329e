import { PellucidError, type Vec3 } from '../protocol/index.ts';
import { sharePlanes } from './coplanar/share-planes.ts';
import { type Extent, extentOf } from './extent.ts';
import { CORNERS, type Geometry, inWorld, type Mesh } from './mesh.ts';
import type { Part, Scene, StoredMesh } from './scene.ts';
import { determinantOf, shifted } from './transform.ts';
import { centreOf, scale } from './vector.ts';

export type { Mesh } from './mesh.ts';

/** What lies this many radii from the origin of its space is stored relative to its own centre. */
const FAR_OFF = 16;

function originOf({ bounds, radius }: Extent): Vec3 {
  const centre = centreOf(bounds);
  return Math.hypot(...centre) > FAR_OFF * radius ? centre : [0, 0, 0];
}

/** For each mesh that can be an instance, all that have its arrays. Flattened ones cannot. */
function findCopies(meshes: Mesh[]): Map<Mesh, Mesh[]> {
  const numbers = new Map<unknown, number>();
  const numberOf = (array: unknown) =>
    numbers.get(array) ?? numbers.set(array, numbers.size).size - 1;
  const groups = new Map<string, Mesh[]>();
  const copies = new Map<Mesh, Mesh[]>();
  for (const mesh of meshes) {
    const volume = mesh.transform ? Math.abs(determinantOf(mesh.transform)) : 0;
    if (!(volume > 0 && volume < Infinity)) continue;
    const key = [mesh.kind, mesh.positions, mesh.indices, mesh.normals, mesh.colors, mesh.uvs]
      .map(numberOf)
      .join();
    const group = groups.get(key) ?? [];
    group.push(mesh);
    groups.set(key, group);
    copies.set(mesh, group);
  }
  return copies;
}

/** A mesh to be stored, relative to a point of its own space. */
export interface Stored {
  geometry: Geometry;
  origin: Vec3;
}

function asTriples(indices: ArrayLike<number>, corners: number): ArrayLike<number> {
  if (corners === 3) return indices;
  const triples = new Uint32Array((3 * indices.length) / corners);
  for (let from = 0, to = 0; to < triples.length; from += corners, to += 3) {
    triples[to] = indices[from];
    triples[to + 1] = triples[to + 2] = indices[from + corners - 1];
  }
  return triples;
}

/** Puts meshes one after another into a scene's arrays. */
export function packMeshes(stored: Stored[]) {
  let [vertices, triangles] = [0, 0];
  const meshes = stored.map(({ geometry }): StoredMesh => {
    const [firstVertex, firstTriangle] = [vertices, triangles];
    const { kind = 'triangles', arrays = [] } = geometry;
    const vertexCount = geometry.positions.length / 3;
    const triangleCount = geometry.indices.length / CORNERS[kind];
    vertices += vertexCount;
    triangles += triangleCount;
    return { kind, arrays, firstVertex, vertexCount, firstTriangle, triangleCount };
  });
  const any = (name: keyof Geometry) => stored.some(({ geometry }) => geometry[name]);
  const positions = new Float32Array(vertices * 3);
  const normals = new Float32Array(vertices * 3);
  const colors = any('colors') ? new Float32Array(vertices * 4).fill(1) : null;
  const uvs = any('uvs') ? new Float32Array(vertices * 4) : null;
  const indices = new Uint32Array(triangles * 3);

  stored.forEach(({ geometry, origin }, i) => {
    const { kind, firstVertex, firstTriangle, triangleCount } = meshes[i];
    positions.set(geometry.positions, firstVertex * 3);
    if (origin.some(Boolean)) {
      for (let at = 0; at < geometry.positions.length; at++) {
        positions[firstVertex * 3 + at] = geometry.positions[at] - origin[at % 3];
      }
    }
    indices.set(asTriples(geometry.indices, CORNERS[kind]), firstTriangle * 3);
    if (firstVertex > 0) {
      for (let at = 0; at < triangleCount * 3; at++) indices[firstTriangle * 3 + at] += firstVertex;
    }
    if (geometry.normals) normals.set(geometry.normals, firstVertex * 3);
    if (geometry.colors) colors?.set(geometry.colors, firstVertex * 4);
    if (geometry.uvs) uvs?.set(geometry.uvs, firstVertex * 4);
  });
  return { meshes, positions, normals, colors, uvs, indices };
}

/**
 * Joins meshes, in order, into a scene with a part for each. A mesh that stands only once is stored
 * where it stands. Refuses an index out of range, a coordinate that is not finite, and a model
 * with nothing to draw.
 */
export function buildScene(
  allMeshes: Mesh[],
  warnings: string[] = [],
  { unit = null, up = 'y' }: Partial<Pick<Scene, 'unit' | 'up'>> = {},
): Scene {
  const drawn = allMeshes.filter((mesh) => mesh.indices.length > 0);
  if (drawn.length === 0) {
    const skipped = warnings.length > 0 ? ` (${warnings.join('; ')})` : '';
    throw new PellucidError(
      'invalid-model',
      `the model has no triangles, lines or points to draw${skipped}`,
    );
  }
  const copies = findCopies(drawn);
  const given = drawn.map((mesh) => ((copies.get(mesh)?.length ?? 0) > 1 ? mesh : inWorld(mesh)));
  const extent = extentOf(given);
  const origin = originOf(extent);

  const stored: Stored[] = [];
  const numbers = new Map<Mesh, number>();
  const storedAs = given.map((mesh) => {
    const [first] = copies.get(mesh) ?? [mesh];
    const own = () =>
      originOf(extentOf([{ ...mesh, transform: undefined }])).map(Math.fround) as Vec3;
    const number =
      numbers.get(first) ??
      stored.push({ geometry: mesh, origin: mesh.transform ? own() : origin }) - 1;
    numbers.set(first, number);
    return number;
  });
  const packed = packMeshes(stored);

  let triangles = 0;
  const parts = given.map(({ name, ancestors = [], material, transform }, i): Part => {
    const mesh = packed.meshes[storedAs[i]];
    const firstTriangle = triangles;
    triangles += mesh.triangleCount;
    return {
      id: i,
      name,
      ancestors,
      material,
      mesh,
      transform: transform
        ? shifted(stored[storedAs[i]].origin, transform, scale(origin, -1))
        : null,
      bounds: extent.boxes[i],
      firstTriangle,
      triangleCount: mesh.triangleCount,
    };
  });
  const { bounds, radius } = extent;
  const scene = { origin, ...packed, parts, bounds, radius, unit, up, warnings };
  sharePlanes(scene);
  return scene;
}
