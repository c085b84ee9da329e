// Makes ranges of the ends that exact.wesl found: the flipped nearest and the farthest, or zeros.

import package::common::nearness::flip;
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::depth_range::range::setRange;

@if(ATOMICS) var<storage, read> ends: array<vec2f>;
@if(!ATOMICS) var ends: texture_2d<f32>;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  @if(ATOMICS) let found = ends[pixel.inFrame];
  @if(!ATOMICS) let found = textureLoad(ends, pixel.xy, 0).xy;
  setRange(pixel, flip(found.x), found.y);
}
