// Sums the fragments that a k-buffer did not keep into one layer that goes behind the others. They
// are weighted by optical depth, so that one target holds all; or BY_ALPHA, which takes a second.

import package::bins::bin::spanOf;
import package::common::average::opticalDepth;
import package::common::fragment::{Key, keyOf, nearer};
import package::common::material::shade;
import package::common::sort::fragments;
import package::common::surface::surfaceAt;
import package::common::varyings::Varyings;
import package::common::view::Pixel;
import package::k_buffer::slots::lastKeys;

struct Sums {
  @location(0) colors: vec4f,
  @if(BY_ALPHA) @location(1) depth: vec4f,
}

fn wasKept(pixel: Pixel, key: Key) -> bool {
  @if(PEELING) {
    let last = lastKeys[pixel.inBand];
    return key.y == last.y || nearer(key, last);
  } @else {
    let span = spanOf(pixel);
    var kept = false;
    for (var i = 0u; !kept && i < span.count; i++) { kept = fragments[span.start + i].y == key.y; }
    return kept;
  }
}

@fragment
fn main(in: Varyings) -> Sums {
  let surface = surfaceAt(in);
  let inTail = surface.visible && !wasKept(surface.pixel, keyOf(in, surface));
  let color = shade(in, surface.paint);
  let alpha = select(0.0, color.a, inTail);
  let depth = select(0.0, opticalDepth(color.a), inTail);
  @if(BY_ALPHA) { return Sums(alpha * vec4f(color.rgb, 1.0), vec4f(depth)); }
  @else { return Sums(depth * vec4f(color.rgb, 1.0)); }
}
