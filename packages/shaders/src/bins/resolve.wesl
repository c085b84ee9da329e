// Sorts and blends every bin that is shallow enough for one invocation.

import package::bins::bin::spanOf;
import package::common::sort::{SHALLOW, compositeSorted, insertSorted};
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::effects::composite::finishPixel;
import package::k_nearest::behind::addBehind;

@if(COUNTED) var<storage, read> layerTally: array<u32>;
// Bins that hold more or fewer fragments than were counted for them. Two passes over the same
// geometry should agree, but only positions can be marked invariant, so it is checked.
@if(COUNTED) var<storage, read_write> misfits: atomic<u32>;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  let span = spanOf(pixel);
  @if(COUNTED) {
    if span.count != layerTally[pixel.inFrame] { atomicAdd(&misfits, 1u); }
  }
  if span.count > SHALLOW { return; }
  for (var i = 0u; i < span.count; i++) {
    insertSorted(i, span.start + i);
  }
  var composite = compositeSorted(span.count);
  addBehind(&composite, pixel);
  finishPixel(pixel, composite);
}
