import type { Vec3 } from '../protocol/index.ts';
import type { Part } from '../scene/scene.ts';
import type { Shot } from '../scene/shot.ts';
import { add, addScaled, cross, dot, normalize, scale, subtract } from '../scene/vector.ts';
import { pixelSize } from './project.ts';

/** In view space: a segment's ends, with the points that its line comes from and goes on to. */
export interface Path {
  before: Vec3;
  a: Vec3;
  b: Vec3;
  after: Vec3;
  /** That of a point, or zero. */
  normal: Vec3;
}

/** One of a stroke's two triangles, in view space. */
export interface Half {
  corners: Vec3[];
  normals: Vec3[];
  /** For each corner, its share of the way along the segment. */
  shares: number[];
}

/** How wide a part's lines or points are, and how far they are brought towards the eye, in pixels. */
export function penOf({ widths }: Shot, { role, mesh }: Part) {
  const width = widths[role === 'edges' ? 'edge' : mesh.kind === 'points' ? 'point' : 'line'];
  return { half: width / 2, lift: width + 0.5 };
}

/** Widens a segment, or a point, on the screen. Where a line goes on, the corners are a mitre's. */
export function widen(shot: Shot, part: Part, path: Path): Half[] {
  const { perspective, near } = shot.viewpoint;
  const { before, after, normal } = path;
  // Behind the eye its sides would cross, so it stops short of there.
  const [p, q] = [path.a[2] - near / 2, path.b[2] - near / 2];
  const span = [p, q].map((past, end) =>
    perspective && past < 0 && p * q < 0 ? p / (p - q) : end,
  );
  const [a, b] = span.map((share) => addScaled(scale(path.a, 1 - share), path.b, share));
  const { half, lift } = penOf(shot, part);
  const size = pixelSize(shot);
  const w = (point: Vec3) => (perspective ? point[2] : 1);

  const courseOf = (p: Vec3, q: Vec3) => {
    const way: Vec3 = [q[0] * w(p) - p[0] * w(q), q[1] * w(p) - p[1] * w(q), 0];
    const pixels = Math.hypot(...way) / Math.abs(w(p) * w(q) * size);
    return pixels > 1e-4 ? { way: normalize(way), pixels } : { way: [1, 0, 0] as Vec3, pixels: 0 };
  };
  const own = courseOf(a, b);
  const leftOf = ([x, y]: Vec3): Vec3 => [-y, x, 0];
  const leftAt = (point: Vec3, other: typeof own) => {
    const cosine = dot(own.way, other.way);
    const shortest = Math.min(own.pixels, other.pixels);
    const fits = cosine > -0.87 && half * Math.sqrt((1 - cosine) / (1 + cosine)) <= shortest;
    const isMitred = shortest > 0 && point[2] >= near && (cosine > 0.55 || fits);
    return leftOf(isMitred ? scale(add(own.way, other.way), 1 / (1 + cosine)) : own.way);
  };

  const isPoint = part.mesh.kind === 'points';
  const beyond = isPoint || part.role === 'edges' ? 1 : 0;
  const cornerOf = (point: Vec3, left: Vec3, side: number, along: number): Vec3 => {
    const offset = addScaled(scale(left, side), own.way, along * beyond);
    const moved = addScaled(point, offset, half * size * w(point));
    return perspective
      ? scale(moved, Math.max(1 - lift * size, 0.5))
      : subtract(moved, [0, 0, lift * size]);
  };
  const [ofA, ofB] = [leftAt(a, courseOf(before, path.a)), leftAt(b, courseOf(path.b, after))];
  const corners = [
    cornerOf(a, ofA, -1, -1),
    cornerOf(b, ofB, -1, 1),
    cornerOf(b, ofB, 1, 1),
    cornerOf(a, ofA, 1, -1),
  ];

  const towardEye = (v: Vec3) => scale(v, v[2] > 0 ? -1 : 1);
  const top: Vec3 =
    own.pixels > 0 ? towardEye(normalize(cross(leftOf(own.way), subtract(b, a)))) : [0, 0, -1];
  const facing = normal.some(Boolean) ? towardEye(normal) : top;
  const normals = [-1, -1, 1, 1].map((side) =>
    isPoint ? facing : addScaled(top, leftOf(own.way), 1.2 * side),
  );
  return [
    [0, 1, 2],
    [0, 2, 3],
  ].map((picked) => ({
    corners: picked.map((i) => corners[i]),
    normals: picked.map((i) => normals[i]),
    shares: picked.map((i) => span[Number(i === 1 || i === 2)]),
  }));
}
