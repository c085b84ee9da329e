// An occupancy map has WORDS words for each pixel, the paper's d: a bit for each of 32 d equal
// intervals of the pixel's depth range, set where a fragment falls.

import constants::WORDS;
import package::common::surface::surfaceAt;
import package::common::tally::tally;
import package::common::varyings::Varyings;
import package::depth_range::range::intervalOf;

var<storage, read_write> occupancy: array<atomic<u32>>;

@fragment
fn main(in: Varyings) {
  let surface = surfaceAt(in);
  @if(TALLIES) { _ = tally(surface); }
  if !surface.visible { return; }
  let j = intervalOf(surface.pixel, surface.depth, 32u * u32(WORDS));
  atomicOr(&occupancy[surface.pixel.inBand * u32(WORDS) + j / 32u], 1u << (j % 32u));
}
