// The vertex shader of passes that draw in scene order. It fetches each corner from the scene's
// table: WebGPU has no portable primitive index, and this way a corner knows its triangle.

import package::common::paint_corner::paintCorner;
import package::common::project::{planeInView, pointInView, positionOf, rotateToView, towardsEye};
import package::common::varyings::Varyings;
import package::scene::instance::{instanceOf, placeNormal, placePlane, placePoint};
import package::scene::table::{
  partAt, partOfTriangle, placeOf, planeAt, positionsOf, triangleAt, vertexAt,
};

@vertex
fn main(@builtin(vertex_index) index: u32) -> Varyings {
  let number = index / 3u;
  let part = partOfTriangle(number);
  let own = partAt(part);
  let instance = instanceOf(part);
  let place = placeOf(number - own.firstTriangle + own.meshTriangle);
  let triangle = triangleAt(place, instance.mirrored);
  let corner = triangle.vertices[index - 3u * number];
  let vertex = vertexAt(corner);
  let point = pointInView(placePoint(instance, vertex.position));
  let plane = placePlane(instance, planeAt(place), positionsOf(triangle));

  var out: Varyings;
  out.position = positionOf(point);
  out.plane = planeInView(plane);
  out.viewZ = point.z;
  paintCorner(&out, part, number, corner, point);
  @if(SHADED) {
    let normal = placeNormal(instance, vertex.normal, triangle.turned, plane);
    out.normal = rotateToView(normal) * towardsEye(out.plane);
  }
  return out;
}
