// A triangle's corners, from the scene's table to the screen.

import package::auto::cells::{CELL_BITS, INSET, sweep};
import package::common::project::{clipOf, halfFrameSteps, pointInView, stepsOf};
import package::common::view::view;
import package::scene::instance::{Instance, placePoint};
import package::scene::table::{Triangle, vertexAt};

// Each vector has a number for each corner.
struct Corners {
  // In whole steps from the top left of the frame. They mean nothing behind the near plane.
  x: vec3f,
  y: vec3f,
  // In view space.
  z: vec3f,
  // These have a vector for each. A stroke has neither normals of its own, nor corners in its mesh.
  clips: mat3x3f,
  normals: vec3u,
  inMesh: mat3x3f,
}

fn cornersAt(points: mat3x3f) -> Corners {
  let clips = mat3x3f(clipOf(points[0]), clipOf(points[1]), clipOf(points[2]));
  let steps = transpose(mat3x2f(stepsOf(clips[0]), stepsOf(clips[1]), stepsOf(clips[2])));
  let middle = halfFrameSteps();
  return Corners(middle.x + steps[0], middle.y - steps[1], transpose(points)[2], clips, vec3u(), mat3x3f());
}

fn cornersOf(instance: Instance, triangle: Triangle) -> Corners {
  let a = vertexAt(triangle.vertices.x);
  let b = vertexAt(triangle.vertices.y);
  let c = vertexAt(triangle.vertices.z);
  var corners = cornersAt(mat3x3f(
    pointInView(placePoint(instance, a.position)),
    pointInView(placePoint(instance, b.position)),
    pointInView(placePoint(instance, c.position)),
  ));
  corners.normals = vec3u(a.normal, b.normal, c.normal);
  corners.inMesh = mat3x3f(a.position, b.position, c.position);
  return corners;
}

fn least(v: vec3f) -> f32 {
  return min(v.x, min(v.y, v.z));
}

fn most(v: vec3f) -> f32 {
  return max(v.x, max(v.y, v.z));
}

// Twice the area in square steps: negative if the corners run counter-clockwise.
fn areaOf(x: vec3f, y: vec3f) -> f32 {
  return (x.y - x.x) * (y.z - y.x) - (y.y - y.x) * (x.z - x.x);
}

// The band's cells that have a point within a box of steps. They are out of order if none has.
struct Box {
  first: vec2i,
  last: vec2i,
}

fn boxOf(low: vec2f, high: vec2f) -> Box {
  let first = (vec2i(clamp(low, vec2f(-1e8), vec2f(1e8))) + (INSET - 1)) >> vec2u(CELL_BITS);
  let last = (vec2i(clamp(high, vec2f(-1e8), vec2f(1e8))) - INSET) >> vec2u(CELL_BITS);
  return Box(max(first, sweep.first), min(last, sweep.last));
}
