// The vertex shader of ordinary indexed drawing, an instance for each part. A corner does not know
// its triangle, so this serves only a pass that needs neither depths nor ties.

import package::common::paint_corner::paintCorner;
import package::common::project::{pointInView, positionOf, rotateToView};
import package::common::varyings::Varyings;
import package::scene::instance::{instanceOf, placeNormal, placePoint};
import package::scene::table::vertexAt;

// `corner` is the vertex's number in the scene's table, and its normal as these triangles have it.
@vertex
fn main(@builtin(instance_index) part: u32, @location(0) corner: vec2u) -> Varyings {
  let instance = instanceOf(part);
  let point = pointInView(placePoint(instance, vertexAt(corner.x).position));
  var out: Varyings;
  out.position = positionOf(point);
  paintCorner(&out, part, 0u, corner.x, point);
  out.normal = rotateToView(placeNormal(instance, corner.y, false, vec4f()));
  return out;
}
