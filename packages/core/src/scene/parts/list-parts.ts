import type { PartInfo } from '../../protocol/index.ts';
import type { Scene } from '../scene.ts';
import { shellsOf } from './closure.ts';
import { partsMatching } from './names.ts';

/** What the API says of a scene's parts, or of those that a glob matches, in the order of their ids. */
export function listParts(scene: Scene, match?: string): PartInfo[] {
  const shells = shellsOf(scene);
  const parts = match ? partsMatching(scene, match).map((id) => scene.parts[id]) : scene.parts;
  return parts.map((part) => ({
    id: part.id,
    name: part.name,
    path: part.ancestors,
    triangles: 0,
    segments: 0,
    points: 0,
    [part.mesh.kind]: part.triangleCount,
    bounds: part.bounds,
    closed: shells.has(part),
  }));
}
