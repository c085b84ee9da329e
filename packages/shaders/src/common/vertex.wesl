// The vertex shader of passes that draw in scene order. It fetches each corner from the scene's
// table: WebGPU has no portable primitive index, and this way a corner knows its triangle.

import constants::PARTLY_REMOVED;
import package::common::paint_corner::paintCorner;
import package::common::project::{planeInView, pointInView, positionOf, rotateToView, towardsEye};
import package::common::varyings::Varyings;
import package::scene::instance::{instanceOf, placeNormal, placePlane, placePoint};
import package::scene::stroke::{halfOf, normalsOfHalf, strokeOf};
import package::scene::style::{flagsOf, hasFlag};
import package::scene::table::{
  colorAt, isRemoved, partAt, partOfTriangle, placeOf, planeAt, positionsOf, rankOf, triangleAt,
  uvsAt, vertexAt,
};

// For each primitive.
@if(STROKES) const CORNERS = 6u;
@if(!STROKES) const CORNERS = 3u;

@vertex
fn main(@builtin(vertex_index) index: u32) -> Varyings {
  let number = index / CORNERS;
  let turn = index - CORNERS * number;
  let part = partOfTriangle(number);
  let own = partAt(part);
  let instance = instanceOf(part);
  let place = placeOf(number - own.firstTriangle + own.meshTriangle);
  let triangle = triangleAt(place, instance.mirrored);
  let rank = rankOf(triangle, own);

  var out: Varyings;
  @if(STROKES) {
    let stroke = strokeOf(instance, triangle, place, flagsOf(part));
    let point = halfOf(stroke, turn >= 3u)[turn % 3u];
    out.position = positionOf(point);
    out.plane = stroke.plane;
    out.viewZ = point.z;
    paintCorner(&out, part, rank, triangle.vertices.x, point);
    let share = select(stroke.span.y, stroke.span.x, turn % 3u == 0u || turn == 5u);
    @if(COLORED) { out.color = mix(out.color, colorAt(triangle.vertices.y), share); }
    @if(TEXTURED) { out.uvs = mix(out.uvs, uvsAt(triangle.vertices.y), share); }
    @if(SHADED) { out.normal = normalsOfHalf(stroke, turn >= 3u)[turn % 3u]; }
  }
  @else {
    let corner = triangle.vertices[turn];
    let vertex = vertexAt(corner);
    let point = pointInView(placePoint(instance, vertex.position));
    let plane = placePlane(instance, planeAt(place), positionsOf(triangle));
    out.position = positionOf(point);
    out.plane = planeInView(plane);
    out.viewZ = point.z;
    paintCorner(&out, part, rank, corner, point);
    @if(SHADED) {
      let normal = placeNormal(instance, vertex.normal, triangle.turned, plane);
      out.normal = rotateToView(normal) * towardsEye(out.plane);
    }
  }
  @if(CUT) {
    if hasFlag(flagsOf(part), PARTLY_REMOVED) && isRemoved(number) { out.position = vec4f(0.0, 0.0, -1.0, 1.0); }
  }
  return out;
}
