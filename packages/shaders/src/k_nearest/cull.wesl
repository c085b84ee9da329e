// The culling test that any k-buffer can be given.

import package::common::nearness::flip;
import package::common::surface::Surface;
import package::common::tally::tally;

// The flipped depth beyond which a fragment cannot be among its pixel's k nearest, or zero.
var<storage, read_write> cullLimits: array<f32>;
var<storage, read_write> admittedTally: array<atomic<u32>>;

fn survives(surface: Surface) -> bool {
  @if(CULLING) { return surface.visible && flip(surface.depth) >= cullLimits[surface.pixel.inBand]; }
  @else { return surface.visible; }
}

// The same, and tallies the fragment if `tallying`, which holds in one pass of a method.
fn admit(surface: Surface, tallying: bool) -> bool {
  let admitted = survives(surface);
  if tallying {
    @if(!TALLIED) { _ = tally(surface); }
    if admitted { atomicAdd(&admittedTally[surface.pixel.inFrame], 1u); }
  }
  return admitted;
}
