// The stencil buffer counts each pixel's fragments, and lets through only the one whose turn it is.
// So the k slots get the first k fragments to arrive, in scene order and without races, but not the
// k nearest. A discarded fragment takes no turn, which is how culling improves the image.
// band.args.x is the slot, and band.args.y the number filled when the stencil last started.

import constants::SLOTS;
import package::common::fragment::{Fragment, fragmentOf};
import package::common::sort::fragments;
import package::common::surface::surfaceAt;
import package::common::varyings::Varyings;
import package::common::view::band;
import package::k_nearest::cull::admit;

@fragment
fn main(in: Varyings) -> @location(0) Fragment {
  let surface = surfaceAt(in);
  if !admit(surface, band.args.x == 0u) { discard; }
  let fragment = fragmentOf(in, surface);
  @if(RESUMES) {
    let first = surface.pixel.inBand * u32(SLOTS);
    var kept = false;
    for (var i = 0u; !kept && i < band.args.y; i++) { kept = fragments[first + i].y == fragment.y; }
    if kept { discard; }
  }
  return fragment;
}
