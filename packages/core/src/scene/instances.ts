import type { Vec3 } from '../protocol/index.ts';
import { packMeshes } from './build-scene.ts';
import { Memo } from './memo.ts';
import { CORNERS, type Geometry, inWorld, type Mesh } from './mesh.ts';
import type { Instance, Part, Scene, StoredMesh } from './scene.ts';
import { mirrors, shifted, transformNormals, transformPoints } from './transform.ts';

// How the CPU reads a scene. An instance's points are rounded to floats once placed, so it is the
// very same as a copy of its mesh that was stored there.

/** The vertices of one of a part's triangles, by its number in the scene, counter-clockwise. */
export function verticesOf(scene: Scene, part: Part, triangle: number): Vec3 {
  const { indices } = part.mesh.store ?? scene;
  const at = 3 * storedAs(part, triangle);
  const flips = part.mesh.kind === 'triangles' && part.transform && mirrors(part.transform) ? 1 : 0;
  return [indices[at], indices[at + 1 + flips], indices[at + 2 - flips]];
}

/** A part's triangle, by its number in the scene, as its number among those stored. */
export const storedAs = ({ mesh, firstTriangle }: Part, triangle: number) =>
  mesh.firstTriangle + triangle - firstTriangle;

const scratch = new Float64Array(3);

function placed(
  values: Float32Array,
  vertex: number,
  { transform }: Instance,
  move: typeof transformPoints,
): Vec3 {
  for (let axis = 0; axis < 3; axis++) scratch[axis] = values[3 * vertex + axis];
  if (transform) move(scratch, transform);
  return [Math.fround(scratch[0]), Math.fround(scratch[1]), Math.fround(scratch[2])];
}

export const pointOf = (scene: Scene, instance: Instance, vertex: number) =>
  placed((instance.mesh.store ?? scene).positions, vertex, instance, transformPoints);

export const normalOf = (scene: Scene, instance: Instance, vertex: number) =>
  placed((instance.mesh.store ?? scene).normals, vertex, instance, transformNormals);

/** Where all of an instance's vertices are, from its mesh's first on. */
export function pointsOf(scene: Scene, { mesh, transform }: Instance): Float32Array {
  const { positions } = mesh.store ?? scene;
  const own = positions.subarray(3 * mesh.firstVertex, 3 * (mesh.firstVertex + mesh.vertexCount));
  if (!transform) return own;
  const moved = new Float64Array(own);
  transformPoints(moved, transform);
  return new Float32Array(moved);
}

export function indicesOf(scene: Pick<Scene, 'indices'>, mesh: StoredMesh): Uint32Array {
  const { indices } = mesh.store ?? scene;
  return indices.subarray(3 * mesh.firstTriangle, 3 * (mesh.firstTriangle + mesh.triangleCount));
}

const used = new Memo<StoredMesh, Uint32Array>();

/** The vertices that a mesh's primitives use, from its first on. The others may hold anything. */
export function usedVerticesOf(scene: Pick<Scene, 'indices'>, mesh: StoredMesh): Uint32Array {
  return used.get(mesh, null, () => {
    const isUsed = new Uint8Array(mesh.vertexCount);
    for (const vertex of indicesOf(scene, mesh)) isUsed[vertex - mesh.firstVertex] = 1;
    return new Uint32Array(mesh.vertexCount).map((_, i) => i).filter((i) => isUsed[i]);
  });
}

function geometryOf(scene: Scene, mesh: StoredMesh): Geometry {
  const { kind, arrays, firstVertex, vertexCount } = mesh;
  const triples = indicesOf(scene, mesh);
  const own = (values: Float32Array, width: number) =>
    values.subarray(width * firstVertex, width * (firstVertex + vertexCount));
  return {
    kind,
    arrays,
    positions: own(scene.positions, 3),
    normals: own(scene.normals, 3),
    colors: scene.colors ? own(scene.colors, 4) : undefined,
    uvs: scene.uvs ? own(scene.uvs, 4) : undefined,
    indices: (kind === 'triangles'
      ? triples
      : triples.filter((_, at) => at % 3 < CORNERS[kind])
    ).map((vertex) => vertex - firstVertex),
  };
}

/** A scene's parts as `buildScene` takes them, with its stored coordinates moved by `origin`. */
export function meshesOf(scene: Scene, origin = scene.origin): Mesh[] {
  const geometries = new Map(scene.meshes.map((mesh) => [mesh, geometryOf(scene, mesh)]));
  return scene.parts.map(({ name, ancestors, material, mesh, transform }) => {
    const part = { ...(geometries.get(mesh) as Geometry), name, ancestors, material };
    if (transform) return { ...part, transform: shifted([0, 0, 0], transform, origin) };
    const positions = new Float64Array(part.positions).map((value, i) => value + origin[i % 3]);
    return { ...part, positions };
  });
}

/** The same scene with every instance stored where it stands, so that `indices` is in scene order. */
export function flatten(scene: Scene): Scene {
  if (!scene.parts.some((part) => part.transform)) return scene;
  const origin: Vec3 = [0, 0, 0];
  const packed = packMeshes(
    meshesOf(scene, origin).map((mesh) => ({ geometry: inWorld(mesh), origin })),
  );
  const parts = scene.parts.map((part, i) => ({
    ...part,
    mesh: packed.meshes[i],
    transform: null,
  }));
  return { ...scene, ...packed, parts };
}
