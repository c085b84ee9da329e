// The picked triangles, for the adapter's own rasteriser: once for each of a pixel's samples.

import constants::CULLS_BACK;
import package::auto::cells::{CELL, POINTS_X, POINTS_Y, begin, sweep};
import package::auto::write_record::{SECOND_HALF, entryOf, pickAt};
import package::common::project::{halfFrameSteps, pointInView, positionOf};
import package::scene::instance::placePoint;
import package::scene::stroke::halfOf;
import package::scene::style::{flagsOf, hasFlag};
import package::scene::table::vertexAt;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) viewZ: f32,
  // The triangle's entry, the sample's number, and whether back faces are culled.
  @location(1) @interpolate(flat, either) marks: vec3u,
}

@vertex
fn main(@builtin(vertex_index) index: u32, @builtin(instance_index) point: u32) -> Corner {
  begin();
  let pick = pickAt(sweep.pickRoom - 1u - index / 3u);
  @if(STROKES) let inView = halfOf(pick.stroke, pick.half == SECOND_HALF)[index % 3u];
  @if(!STROKES) let inView = pointInView(placePoint(pick.instance, vertexAt(pick.triangle.vertices[index % 3u]).position));
  var position = positionOf(inView);
  @if(MULTISAMPLED) {
    let offset = vec2f(vec2i(CELL / 2 - POINTS_X[point], POINTS_Y[point] - CELL / 2));
    position += vec4f(offset / halfFrameSteps() * position.w, 0.0, 0.0);
  }
  let cullsBack = u32(hasFlag(flagsOf(pick.part), CULLS_BACK));
  return Corner(position, inView.z, vec3u(entryOf(pick), point, cullsBack));
}
