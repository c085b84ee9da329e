// Stands in for an early depth test. Each triangle is rasterised, conservatively, over the finest level
// of the pyramid on which it spans few texels, and is marked if it may come within the reach of any.
// Lines, points and triangles that the near plane cuts are always marked. band.args.x is the number
// of primitives.

import constants::{LANES, ROW_GROUPS, SPAN, STROKE};
import package::auto::corners::{Corners, areaOf, cornersOf, least, most};
import package::common::marks::mark;
import package::common::project::SNAP_STEPS;
import package::common::surface::nearestDepthAt;
import package::common::view::{band, view, viewUniform};
import package::occupancy::reaches::reachAt;
import package::scene::instance::instanceOf;
import package::scene::style::{flagsOf, hasFlag};
import package::scene::table::{partAt, partOfTriangle, placeOf, triangleAt};

// From distances to something that is linear on the screen and greater when nearer, and back.
fn nearness(z: vec3f) -> vec3f {
  return select(-z, 1.0 / z, view.perspective > 0.0);
}

fn mayBeInReach(corners: Corners) -> bool {
  // In pixels, from the centre of the band's first.
  let x = corners.x / SNAP_STEPS - 0.5 - f32(band.origin.x);
  let y = corners.y / SNAP_STEPS - 0.5 - f32(band.origin.y);
  let low = vec2f(least(x), least(y));
  let high = vec2f(most(x), most(y));
  let size = high - low;
  // More than rounding here, or a driver's clipping, can move an edge by.
  let slack = 0.125 + 1e-3 * (size.x + size.y);
  let start = max(ceil(low - slack), vec2f());
  let end = min(floor(high + slack), vec2f(band.size - 1u));
  if any(start > end) { return false; }
  let level = firstLeadingBit(2u * (u32(max(end.x - start.x, end.y - start.y)) / SPAN) + 1u);
  let first = vec2u(start) >> vec2u(level);
  let last = vec2u(end) >> vec2u(level);

  // The corners' weights, and nearness, as they change along x and y. A sliver's are too inexact.
  let area = areaOf(x, y);
  let isSound = abs(area) > 1e-3 * dot(size, size);
  let alongX = (y.yzx - y.zxy) / select(1.0, area, isSound);
  let alongY = (x.zxy - x.yzx) / select(1.0, area, isSound);
  let near = nearness(corners.z);
  let slope = vec2f(dot(near - near.x, alongX), dot(near - near.x, alongY));
  let side = f32(1u << level);
  let half = 0.5 * (side - 1.0) + slack;
  let bestWeights = vec3f(1.0, 0.0, 0.0) + half * (abs(alongX) + abs(alongY));
  let bestNear = near.x + half * (abs(slope.x) + abs(slope.y));
  let offset = 0.5 * (side - 1.0) - vec2f(x.x, y.x);

  let width = band.size.x;
  var texel = first;
  var isInReach = false;
  loop {
    let centre = vec2f(texel) * side + offset;
    let covers = least(bestWeights + alongX * centre.x + alongY * centre.y) >= 0.0 || !isSound;
    let nearest = select(most(near), clamp(bestNear + dot(slope, centre), least(near), most(near)), isSound);
    isInReach = covers && nearestDepthAt(nearness(vec3f(nearest)).x) <= reachAt(width, level, texel);
    texel = select(texel + vec2u(1u, 0u), vec2u(first.x, texel.y + 1u), texel.x == last.x);
    continuing { break if isInReach || texel.y > last.y; }
  }
  return isInReach;
}

@compute @workgroup_size(LANES)
fn main(@builtin(global_invocation_id) id: vec3u) {
  view = viewUniform;
  let number = id.x + LANES * ROW_GROUPS * id.y;
  if number >= band.args.x { return; }
  let part = partOfTriangle(number);
  let own = partAt(part);
  let instance = instanceOf(part);
  let place = placeOf(number - own.firstTriangle + own.meshTriangle);
  let corners = cornersOf(instance, triangleAt(place, instance.mirrored));
  let isPlain = !hasFlag(flagsOf(part), STROKE) && least(corners.z) >= view.near;
  if !isPlain || mayBeInReach(corners) { mark(number); }
}
