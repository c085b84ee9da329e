// Blends the slots that got a fragment, in the order that they stand.

import package::bucket::slots::{SLOTS, UNTAKEN};
import package::common::sort::fragments;
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::effects::composite::{Composite, addLayer, finishPixel};

var<storage, read> layerTally: array<u32>;
var<storage, read_write> storedTally: array<u32>;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  let layers = layerTally[pixel.inFrame];
  var composite: Composite;
  var stored = 0u;
  for (var i = 0u; i < SLOTS && stored < layers; i++) {
    let fragment = fragments[pixel.inBand * SLOTS + i];
    if fragment.y != UNTAKEN {
      addLayer(&composite, fragment);
      stored++;
    }
  }
  storedTally[pixel.inFrame] = stored;
  finishPixel(pixel, composite);
}
