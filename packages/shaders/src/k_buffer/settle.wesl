import constants::SLOTS;
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::k_buffer::slots::settle;

var<storage, read> admittedTally: array<u32>;
var<storage, read_write> storedTally: array<u32>;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  storedTally[pixel.inFrame] = settle(pixel.inBand * u32(SLOTS), admittedTally[pixel.inFrame]);
}
