// The vertex shader of ordinary indexed drawing, an instance for each part. A corner does not know
// its triangle, so this serves only a pass that needs neither depths nor ties.

import package::common::project::{pointInView, positionOf, rotateToView};
import package::common::varyings::Varyings;
import package::scene::instance::{instanceOf, placeNormal, placePoint};
import package::scene::style::{finishOf, paintOf};
import package::scene::table::{colorAt, uvsAt, vertexAt};

// `corner` is the vertex's number in the scene's table, and its normal as these triangles have it.
@vertex
fn main(@builtin(instance_index) part: u32, @location(0) corner: vec2u) -> Varyings {
  let instance = instanceOf(part);
  let paint = paintOf(part);
  var out: Varyings;
  out.position = positionOf(pointInView(placePoint(instance, vertexAt(corner.x).position)));
  out.marks = vec2u(0u, paint.flags);
  out.tint = paint.color;
  out.glow = vec4f(paint.emissive, finishOf(part).alphaCutoff);
  out.normal = rotateToView(placeNormal(instance, corner.y, false, vec4f()));
  @if(COLORED) { out.color = colorAt(corner.x); }
  @if(TEXTURED) { out.uvs = uvsAt(corner.x); }
  return out;
}
