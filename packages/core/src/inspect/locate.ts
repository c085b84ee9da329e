import type { PixelLayer, Vec3 } from '../protocol/index.ts';
import type { Layer } from '../reference/capture.ts';
import { pixelSize } from '../reference/project.ts';
import { penOf } from '../reference/stroke.ts';
import { placedPlaneOf } from '../scene/planes.ts';
import type { Shot } from '../scene/shot.ts';
import { add, addScaled, dot, scale, subtract } from '../scene/vector.ts';

const KINDS = { triangles: 'surface', segments: 'line', points: 'point' } as const;

type Located = Pick<PixelLayer, 'part' | 'partId' | 'kind' | 'position' | 'normal'>;

/** Which part a fragment is of, and where it lies in the file. */
export function locate(shot: Shot, { drawn, at, depth }: Layer): Located {
  const { scene, request, viewpoint, arrangement, edges } = shot;
  const { eye, right, up, forward, perspective } = viewpoint;
  const { part, triangle } = drawn;
  const isSurface = part.mesh.kind === 'triangles';
  const size = pixelSize(shot);
  // Lines and points are drawn a little nearer than they are.
  const lift = isSurface ? 0 : penOf(shot, part).lift * size;
  const z = perspective ? depth / Math.max(1 - lift, 0.5) : depth + lift;
  const across = addScaled(scale(right, at[0] - request.width / 2), up, request.height / 2 - at[1]);
  const shown = addScaled(addScaled(eye, forward, z), across, size * (perspective ? z : 1));

  const owners = edges.find(({ parts }) => parts[0] === part)?.owners;
  const id = owners?.[triangle - part.firstTriangle] ?? part.id;
  const { name, bounds } = arrangement.original.parts[id];
  const moved = subtract(scene.parts[id].bounds.min, bounds.min);
  const [nx, ny, nz, distance] = isSurface
    ? placedPlaneOf(scene, part, triangle)
    : scale(forward, -1);
  const normal: Vec3 = [nx + 0, ny + 0, nz + 0];
  // A depth has a float's precision, and the plane a double's.
  const point = isSurface ? addScaled(shown, normal, distance - dot(normal, shown)) : shown;
  return {
    part: name,
    partId: id,
    kind: part.role === 'cap' ? 'cap' : owners ? 'edge' : KINDS[part.mesh.kind],
    position: subtract(add(point, scene.origin), moved),
    normal,
  };
}
