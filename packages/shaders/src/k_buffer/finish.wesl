import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::effects::composite::finishPixel;
import package::k_buffer::slots::composites;
import package::k_nearest::behind::addBehind;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  var composite = composites[pixel.inBand];
  addBehind(&composite, pixel);
  finishPixel(pixel, composite);
}
