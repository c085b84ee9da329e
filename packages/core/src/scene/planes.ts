import { snap } from './coplanar/snap.ts';
import { pointOf, storedAs, verticesOf } from './instances.ts';
import { planeOf } from './plane-of.ts';
import type { Part, Scene, Store } from './scene.ts';

const loose = { positions: new Float32Array(9), indices: Uint32Array.of(0, 1, 2) };
const face = { corners: loose.positions, plane: new Float64Array(4) };

/** The plane of a stored triangle of a part that has no transform. It holds until the next call. */
export function planeInPlace(store: Store, part: Part, radius: number, triangle: number) {
  planeOf(store, 1, triangle, face.plane, 0);
  if (!part.sharedPlanes || store.planes) return face.plane;
  for (let i = 0; i < 9; i++) {
    face.corners[i] =
      store.positions[3 * store.indices[3 * triangle + Math.floor(i / 3)] + (i % 3)];
  }
  snap(part, radius, face);
  return face.plane;
}

/** The plane of one of a part's triangles, by its number in the scene, where the part stands. */
export function placedPlaneOf(scene: Scene, part: Part, triangle: number): number[] {
  if (!part.transform)
    return [
      ...planeInPlace(part.mesh.store ?? scene, part, scene.radius, storedAs(part, triangle)),
    ];
  loose.positions.set(verticesOf(scene, part, triangle).flatMap((at) => pointOf(scene, part, at)));
  planeOf(loose, 1, 0, face.plane, 0);
  snap(part, scene.radius, face);
  return [...face.plane];
}
