// Writes the image from layers that are already blended into a texture, or from none at all. There
// is little to do for a pixel, so an invocation takes FINISHED of them, one above another.

import constants::FINISHED;
import package::common::output::writeLayers;
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, Pixel, view, viewUniform};

@if(BLENDED) var blended: texture_storage_2d<rgba16float, read>;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  view = viewUniform;
  var xy = vec2u(id.x, id.y * FINISHED);
  let end = min(xy.y + FINISHED, view.size.y);
  if any(xy >= view.size) { return; }
  loop {
    let index = xy.x + view.size.x * xy.y;
    var layers = vec4f();
    @if(BLENDED) { layers = textureLoad(blended, xy); }
    writeLayers(Pixel(xy, index, index), layers);
    xy.y++;
    continuing { break if xy.y == end; }
  }
}
