import type { Part } from '../scene.ts';
import { type Face, MOST_PLACED_PLANES, PlaneIndex, SHARED_PLANE, sideIn } from './plane-index.ts';

const indices = new WeakMap<number[], PlaneIndex>();

function indexOf(planes: number[], radius: number): PlaneIndex {
  let index = indices.get(planes);
  if (index) return index;
  index = new PlaneIndex(radius);
  for (let at = 0; at < planes.length; at += SHARED_PLANE)
    index.add(planes.slice(at, at + 4), planes[at + 4]);
  indices.set(planes, index);
  return index;
}

/** The shared planes that a shader goes through, once the part has a transform. */
export const placedPlanesOf = ({ sharedPlanes = [] }: Part) =>
  sharedPlanes.slice(0, MOST_PLACED_PLANES * SHARED_PLANE);

/** Puts the shared plane that a face of a part lies in, if there is one, in the place of its own. */
export function snap(part: Part, radius: number, face: Face & { plane: Float64Array }): void {
  const { sharedPlanes: planes, transform } = part;
  if (!planes) return;
  const most = MOST_PLACED_PLANES * SHARED_PLANE;
  let at = 0;
  if (planes.length > most && !transform) at = indexOf(planes, radius).find(face);
  else {
    const end = Math.min(planes.length, most);
    while (at < end && sideIn(planes, at, face) === 0) at += SHARED_PLANE;
    if (at === end) return;
  }
  if (at < 0) return;
  const side = sideIn(planes, at, face);
  for (let i = 0; i < 4; i++) face.plane[i] = side * planes[at + i];
}
