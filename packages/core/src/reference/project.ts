import type { Vec3 } from '../protocol/index.ts';
import type { Shot } from '../scene/shot.ts';

/** A corner of a clipped triangle. */
export interface ScreenCorner {
  /** In subpixels, and whole. */
  x: number;
  y: number;
  /** The perspective divisor. */
  w: number;
  /** How much it takes of each corner of the triangle before clipping. */
  weights: Vec3;
}

/** Corners are snapped to this many steps in a pixel, as in the vertex shader. */
const SNAP_STEPS = 16;

/** The finer grid, a multiple of that, for the corners that clipping makes. */
export const SUBPIXELS = 256;

/** Triangles are clipped this many pixels from the centre, which keeps edge functions exact. */
const GUARD_BAND = 2 ** 16;

/** x and y in pixels from the centre times w, then w, the distance past the near plane, weights. */
type ClipCorner = number[];

const CLIP_PLANES: ((corner: ClipCorner) => number)[] = [
  (corner) => corner[3],
  (corner) => GUARD_BAND * corner[2] - corner[0],
  (corner) => GUARD_BAND * corner[2] + corner[0],
  (corner) => GUARD_BAND * corner[2] - corner[1],
  (corner) => GUARD_BAND * corner[2] + corner[1],
];

function clip(polygon: ClipCorner[], inside: (corner: ClipCorner) => number): ClipCorner[] {
  if (polygon.every((corner) => inside(corner) >= 0)) return polygon;
  return polygon.flatMap((corner, i) => {
    const next = polygon[(i + 1) % polygon.length];
    const kept = inside(corner) >= 0 ? [corner] : [];
    if (inside(corner) >= 0 === inside(next) >= 0) return kept;
    // Always from the inside out, so that two triangles cut a shared edge at the same point.
    const [from, to] = kept.length > 0 ? [corner, next] : [next, corner];
    const share = inside(from) / (inside(from) - inside(to));
    return [...kept, from.map((value, k) => value + (to[k] - value) * share)];
  });
}

/** The size of a pixel: as a slope in perspective, else in scene units. */
export function pixelSize({ viewpoint, request }: Shot): number {
  return (2 * viewpoint.halfHeight) / request.height;
}

/** Clips a view-space triangle, and gives the corners of what is left on the screen. */
export function project(shot: Shot, triangle: Vec3[], offset: [number, number]): ScreenCorner[] {
  const { perspective, near } = shot.viewpoint;
  const size = pixelSize(shot);
  const corners = triangle.map(([x, y, z], i) => {
    const weights = [Number(i === 0), Number(i === 1), Number(i === 2)];
    const w = perspective ? z : 1;
    const snap = (value: number) =>
      z < near ? value : (Math.round((value / w) * SNAP_STEPS) / SNAP_STEPS) * w;
    return [snap(x / size), snap(-y / size), w, z - near, ...weights];
  });
  return CLIP_PLANES.reduce(clip, corners).map(([x, y, w, , a, b, c]) => ({
    x: Math.round((x / w + shot.request.width / 2 - offset[0]) * SUBPIXELS),
    y: Math.round((y / w + shot.request.height / 2 - offset[1]) * SUBPIXELS),
    w,
    weights: [a, b, c],
  }));
}
