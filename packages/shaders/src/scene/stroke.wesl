// A segment or a point, widened on the screen into two triangles. Joined segments share the corners
// of a mitre, so that a line covers no pixel twice. reference/stroke.ts is the plain version.

import constants::{EDGE, POINT};
import package::common::project::{pointInView, rotateToView};
import package::common::view::view;
import package::scene::instance::{Instance, placeNormal, placePoint};
import package::scene::style::hasFlag;
import package::scene::table::{NO_NORMAL, Triangle, jointsAt, vertexAt};

// In view space. Corners run counter-clockwise: the start's right, the end's right, the end's left,
// and the start's left.
struct Stroke {
  corners: mat4x3f,
  // For its right side, and its left.
  normals: mat2x3f,
  // A line's lies far off, so that its depths are interpolated.
  plane: vec4f,
  // The shares of the segment at which it starts and ends.
  span: vec2f,
}

fn widthOf(flags: u32) -> f32 {
  return select(select(view.widths.x, view.widths.y, hasFlag(flags, POINT)), view.widths.z, hasFlag(flags, EDGE));
}

// In pixels: how far it is brought towards the eye, so that a face that it lies on does not hide it.
fn liftOf(flags: u32) -> f32 {
  return widthOf(flags) + 0.5;
}

fn divisorOf(point: vec3f) -> f32 {
  return select(1.0, point.z, view.perspective > 0.0);
}

// The way from p to q on the screen, and its length in pixels. It holds for a point behind the eye.
fn courseOf(p: vec3f, q: vec3f) -> vec3f {
  let way = (q.xy - p.xy) * divisorOf(p) - p.xy * (divisorOf(q) - divisorOf(p));
  let size = length(way);
  let pixels = size / max(abs(divisorOf(p) * divisorOf(q)) * view.rayScale.x, 1e-30);
  return select(vec3f(1.0, 0.0, 0.0), vec3f(way / size, pixels), pixels > 1e-4);
}

// From a vertex to its left corner, in half widths. A sharp turn gets no mitre if that would be
// longer than one of its segments, or than four half widths.
fn leftOf(own: vec3f, other: vec3f, point: vec3f, half: f32) -> vec2f {
  let cosine = dot(own.xy, other.xy);
  let shortest = min(own.z, other.z);
  let fits = cosine > -0.87 && half * half * (1.0 - cosine) <= shortest * shortest * (1.0 + cosine);
  let isMitred = shortest > 0.0 && point.z >= view.near && (cosine > 0.55 || fits);
  let along = select(own.xy, (own.xy + other.xy) / max(1.0 + cosine, 0.1), isMitred);
  return vec2f(-along.y, along.x);
}

// `offset` and `lift` are in pixels.
fn cornerOf(point: vec3f, offset: vec2f, lift: f32) -> vec3f {
  let moved = point + vec3f(offset * (view.rayScale.x * divisorOf(point)), 0.0);
  let step = lift * view.rayScale.x;
  return select(moved - vec3f(0.0, 0.0, step), moved * max(1.0 - step, 0.5), view.perspective > 0.0);
}

fn vertexInView(instance: Instance, vertex: u32) -> vec3f {
  return pointInView(placePoint(instance, vertexAt(vertex).position));
}

fn strokeOf(instance: Instance, triangle: Triangle, place: u32, flags: u32) -> Stroke {
  let half = 0.5 * widthOf(flags);
  let lift = liftOf(flags);
  let first = vertexAt(triangle.vertices.x);
  let start = pointInView(placePoint(instance, first.position));
  let end = vertexInView(instance, triangle.vertices.y);
  // Behind the eye its sides would cross, so it stops short of there.
  let past = vec2f(start.z, end.z) - 0.5 * view.near;
  let stops = (past < vec2f()) & (past.yx > vec2f()) & vec2(view.perspective > 0.0);
  let span = select(vec2f(0.0, 1.0), vec2f(past.x / (past.x - past.y)), stops);
  let stop = vec3f(mix(start.xy, end.xy, select(span.y, span.x, stops.x)), 0.5 * view.near);
  let a = select(start, stop, stops.x);
  let b = select(end, stop, stops.y);
  let joints = jointsAt(place);
  let course = courseOf(a, b);
  let leftOfA = half * leftOf(course, courseOf(vertexInView(instance, joints.x), start), a, half);
  let leftOfB = half * leftOf(course, courseOf(end, vertexInView(instance, joints.y)), b, half);
  // Points and edges have square ends.
  let beyond = select(0.0, half, hasFlag(flags, POINT | EDGE)) * course.xy;
  let corners = mat4x3f(
    cornerOf(a, -leftOfA - beyond, lift),
    cornerOf(b, -leftOfB + beyond, lift),
    cornerOf(b, leftOfB + beyond, lift),
    cornerOf(a, leftOfA - beyond, lift),
  );

  // A line is lit as a tube, and a point as facing the eye, or by its normal if it has one.
  let side = vec3f(-course.y, course.x, 0.0);
  let across = cross(side, b - a);
  let top = select(vec3f(0.0, 0.0, -1.0), normalize(across) * select(1.0, -1.0, across.z > 0.0), course.z > 0.0);
  let given = rotateToView(placeNormal(instance, first.normal, false, vec4f()));
  let facing = select(given * select(1.0, -1.0, given.z > 0.0), top, first.normal == NO_NORMAL);
  let isPoint = hasFlag(flags, POINT);
  let normals = mat2x3f(select(top - 1.2 * side, facing, isPoint), select(top + 1.2 * side, facing, isPoint));
  return Stroke(corners, normals, vec4f(0.0, 0.0, -1.0, select(-1e30, -corners[0].z, isPoint)), span);
}

// The corners of its first triangle, or of its second.
fn halfOf(stroke: Stroke, second: bool) -> mat3x3f {
  let all = stroke.corners;
  return mat3x3f(all[0], select(all[1], all[2], second), select(all[2], all[3], second));
}

fn normalsOfHalf(stroke: Stroke, second: bool) -> mat3x3f {
  let both = stroke.normals;
  return mat3x3f(both[0], select(both[0], both[1], second), both[1]);
}
