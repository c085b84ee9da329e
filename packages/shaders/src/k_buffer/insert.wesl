// The original k-buffer: each fragment reads its pixel's k slots, inserts itself in order and writes
// them back, with nothing to stop another fragment of the pixel from doing the same at that moment.
// Such a race loses or doubles entries. A slot of zeros is empty. band.args.x is the pass.

import constants::SLOTS;
import package::common::fragment::{fragmentOf, keyOf, nearer};
import package::common::sort::fragments;
import package::common::surface::surfaceAt;
import package::common::varyings::Varyings;
import package::common::view::band;
import package::k_buffer::slots::lastKeys;
import package::k_nearest::cull::admit;

@fragment
fn main(in: Varyings) {
  let surface = surfaceAt(in);
  if !admit(surface, band.args.x == 0u) { return; }
  @if(PEELING) {
    if !nearer(lastKeys[surface.pixel.inBand], keyOf(in, surface)) { return; }
  }
  let first = surface.pixel.inBand * u32(SLOTS);
  var carried = fragmentOf(in, surface);
  for (var slot = first; slot < first + u32(SLOTS) && carried.x != 0u; slot++) {
    let held = fragments[slot];
    if held.x == 0u || nearer(carried.xy, held.xy) {
      fragments[slot] = carried;
      carried = held;
    }
  }
}
