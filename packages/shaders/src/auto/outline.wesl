// The outline of a triangle of any size, which the near plane may cut. It is never cut into pieces:
// its sides are lines on the screen even where a corner is behind the eye, and the near plane is a
// fourth. A side depends on its two corners alone, so neighbours leave no crack between them.

import package::auto::cells::CELL;
import package::auto::corners::{Corners, areaOf, least, most};
import package::auto::scan::fillRule;
import package::auto::write_record::{Shares, sharesOf};
import package::common::project::{SNAP_STEPS, halfFrameSteps};
import package::common::view::view;

// As `Edges`, from the middle of the frame. `c` has wrapped around, so it gives the exact value
// wherever `roughly` says that the value is small.
struct Lines {
  a: vec4i,
  b: vec4i,
  c: vec4i,
  roughly: vec4f,
}

struct Outline {
  lines: Lines,
  // Negative if the corners run counter-clockwise, and zero if it covers nothing.
  turn: i32,
  // The box of what is in front of the near plane, in steps from the top left of the frame.
  low: vec2f,
  high: vec2f,
  // The cell that `shares` are reckoned from.
  origin: vec2i,
  shares: Shares,
}

// Corners within this many steps of the middle have exact sides. No slope is over twice as much.
const TAME = 131072.0;

// The line through two homogeneous points. Swapping them changes its sign and nothing else.
fn lineThrough(p: vec3f, q: vec3f) -> vec3f {
  let swap = select(select(p.z > q.z, p.y > q.y, p.y != q.y), p.x > q.x, p.x != q.x);
  return cross(select(p, q, swap), select(q, p, swap)) * select(1.0, -1.0, swap);
}

// Where the near plane cuts the side from p to q, or else one of them that is in front of it, or
// else `otherwise`. z is the distance past the plane.
fn nearEnd(p: vec3f, q: vec3f, z: vec2f, otherwise: vec3f) -> vec2f {
  let cut = select(p, p + (q - p) * (z.x / (z.x - z.y)), (z.x >= 0.0) != (z.y >= 0.0));
  let point = select(otherwise, cut, any(z >= vec2f()));
  return point.xy / max(point.z, select(1.0, view.near, view.perspective > 0.0));
}

fn outlineOf(corners: Corners) -> Outline {
  let middle = halfFrameSteps();
  let past = corners.z - view.near;
  let ahead = past >= vec3f();
  let clips = transpose(corners.clips);
  let w = clips[2];
  let x = corners.x - middle.x;
  let y = corners.y - middle.y;
  let tame = ahead & (max(abs(x), abs(y)) <= vec3f(TAME));
  let points = transpose(mat3x3f(
    select(clips[0] * middle.x, x * w, ahead),
    select(-clips[1] * middle.y, y * w, ahead),
    w,
  ));
  let sides = mat3x3f(
    lineThrough(points[1], points[2]),
    lineThrough(points[2], points[0]),
    lineThrough(points[0], points[1]),
  );
  let volume = dot(sides[0], points[0]);

  let wholeX = vec3i(select(vec3f(), x, tame));
  let wholeY = vec3i(select(vec3f(), y, tame));
  let roughArea = areaOf(x, y);
  let wrapped = (wholeX.y - wholeX.x) * (wholeY.z - wholeY.x) - (wholeY.y - wholeY.x) * (wholeX.z - wholeX.x);
  let area = select(volume, select(roughArea, f32(wrapped), abs(roughArea) < 1e9), all(tame));
  let turn = sign(area);

  let nearLine = select(sides * past, vec3f(0.0, 0.0, turn), all(ahead));
  let loose = transpose(mat4x3f(sides[0], sides[1], sides[2], nearLine)) * turn;
  let size = max(max(abs(loose[0]), abs(loose[1])), max(abs(loose[2]) / 4e6, vec4f(1e-30)));
  let looseC = round(loose[2] / size * (2.0 * TAME));
  const WRAP = 4294967296.0;
  let exact = vec4(tame.yzx & tame.zxy, false);
  let fromX = vec4i(wholeX.yzx, 0);
  let fromY = vec4i(wholeY.yzx, 0);
  var lines: Lines;
  let toX = vec4i(wholeX.zxy, 0);
  let toY = vec4i(wholeY.zxy, 0);
  lines.a = select(vec4i(round(loose[0] / size * (2.0 * TAME))), (fromY - toY) * i32(turn), exact);
  lines.b = select(vec4i(round(loose[1] / size * (2.0 * TAME))), (toX - fromX) * i32(turn), exact);
  let wrappedC = looseC - WRAP * round(looseC / WRAP);
  let halves = vec4i(floor(wrappedC / 2.0));
  let looseWhole = 2 * halves + vec4i(wrappedC - 2.0 * vec4f(halves));
  lines.c = select(looseWhole, -lines.a * fromX - lines.b * fromY, exact) + fillRule(lines.a, lines.b);
  lines.roughly = select(looseC, -vec4f(lines.a) * vec4f(fromX) - vec4f(lines.b) * vec4f(fromY), exact);

  let inFront = select(select(points[2], points[1], ahead.y), points[0], ahead.x);
  let ends = transpose(mat3x2f(
    nearEnd(points[0], points[1], past.xy, inFront),
    nearEnd(points[1], points[2], past.yz, inFront),
    nearEnd(points[2], points[0], past.zx, inFront),
  ));
  let xs = select(ends[0], x, ahead);
  let ys = select(ends[1], y, ahead);
  let low = middle - SNAP_STEPS + vec2f(least(min(xs, ends[0])), least(min(ys, ends[1])));
  let high = middle + SNAP_STEPS + vec2f(most(max(xs, ends[0])), most(max(ys, ends[1])));
  let origin = vec2i(floor(clamp(low, vec2f(), 2.0 * middle) / CELL));

  let start = vec2f(origin * CELL) - middle;
  let flat = sharesOf(x - start.x, y - start.y, area, corners.z);
  let second = rampOfLine(sides[1] / volume, start);
  let third = rampOfLine(sides[2] / volume, start);
  let plane = cross(points[1] - points[0], points[2] - points[0]);
  let shares = Shares(
    select(second, flat.second, all(tame)),
    select(third, flat.third, all(tame)),
    select(rampOfLine(plane / volume, start), flat.all, all(tame)),
  );
  return Outline(lines, i32(turn), low, high, origin, shares);
}

fn rampOfLine(line: vec3f, start: vec2f) -> vec3f {
  return vec3f(line.xy * SNAP_STEPS, dot(line, vec3f(start, 1.0)));
}

// The lines' values at the corner of a cell, roughly.
fn roughlyAt(lines: Lines, cell: vec2i) -> vec4f {
  let at = vec2f(cell * CELL) - halfFrameSteps();
  return lines.roughly + vec4f(lines.a) * at.x + vec4f(lines.b) * at.y;
}

// More than the error of `roughlyAt`, where that is small enough to matter.
fn doubtOf(lines: Lines) -> vec4f {
  return 1.0 + 0.125 * vec4f(abs(lines.a) + abs(lines.b));
}
