// Every fragment that is not culled goes into its pixel's linked list. This walks the list, and
// keeps the k nearest in a sorted array.

import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::k_nearest::sorted::{K, insertNearest};
import package::linked_list::list::{STRIDE, advance, heads, leaveRest};

var<storage, read_write> admittedTally: array<u32>;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  var link = heads[pixel.inBand];
  var admitted = admittedTally[pixel.inFrame];
  for (var step = 0u; step < STRIDE && link != 0u; step++) {
    _ = insertNearest(pixel.inBand * K, admitted, advance(&link));
    admitted++;
  }
  admittedTally[pixel.inFrame] = admitted;
  leaveRest(pixel, link);
}
