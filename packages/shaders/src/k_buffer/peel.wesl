// Blends the layers of one pass behind those of the passes before.

import constants::SLOTS;
import package::common::sort::{fragments, insertSorted, sorted};
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::effects::composite::addLayer;
import package::k_buffer::slots::{composites, lastKeys, settle};

var<storage, read> admittedTally: array<u32>;
var<storage, read_write> storedTally: array<u32>;
var<storage, read_write> unfinished: atomic<u32>;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  let first = pixel.inBand * u32(SLOTS);
  let left = admittedTally[pixel.inFrame] - storedTally[pixel.inFrame];
  let count = settle(first, left);
  if count == 0u { return; }
  for (var i = 0u; i < count; i++) { insertSorted(i, first + i); }
  var composite = composites[pixel.inBand];
  for (var i = 0u; i < count; i++) { addLayer(&composite, fragments[sorted[i].z]); }
  composites[pixel.inBand] = composite;
  lastKeys[pixel.inBand] = sorted[count - 1u].xy;
  storedTally[pixel.inFrame] += count;
  if count < left { atomicStore(&unfinished, 1u); }
}
