// Takes a deep bin's fragments off its heap, nearest first, and blends them. Between rounds the
// composite waits in the bin's last slots, which the shrinking heap has left.

import package::bins::bin::spanOf;
import package::bins::heap::{firstStep, lastStep, siftDown};
import package::common::fragment::Fragment;
import package::common::sort::{SHALLOW, fragments};
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::effects::composite::{
  COMPOSITE_SLOTS, Composite, addLayer, finishPixel, packComposite, unpackComposite
};
import package::k_nearest::behind::addBehind;

fn park(composite: Composite, last: u32) {
  var slots = packComposite(composite);
  for (var i = 0u; i < COMPOSITE_SLOTS; i++) { fragments[last - i] = slots[i]; }
}

fn resume(last: u32) -> Composite {
  var slots: array<Fragment, COMPOSITE_SLOTS>;
  for (var i = 0u; i < COMPOSITE_SLOTS; i++) { slots[i] = fragments[last - i]; }
  return unpackComposite(slots);
}

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  let span = spanOf(pixel);
  if span.count <= max(SHALLOW, firstStep()) { return; }

  let last = span.start + span.count - 1u;
  var composite: Composite;
  if firstStep() > 0u { composite = resume(last); }
  for (var step = firstStep(); step < lastStep(span.count); step++) {
    addLayer(&composite, fragments[span.start]);
    let size = span.count - 1u - step;
    siftDown(span.start, size, 0u, fragments[span.start + size]);
  }
  if lastStep(span.count) == span.count {
    addBehind(&composite, pixel);
    finishPixel(pixel, composite);
  } else {
    park(composite, last);
  }
}
