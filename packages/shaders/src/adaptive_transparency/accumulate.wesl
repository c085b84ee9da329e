// The second geometry pass adds up every fragment's colour, times its visibility.

import package::adaptive_transparency::steps::{K, admittedTally, steps};
import package::common::fragment::{Key, keyOf, nearer};
import package::common::material::shade;
import package::common::surface::surfaceAt;
import package::common::varyings::Varyings;
import package::common::view::Pixel;

// Another shader made the steps, and may have rounded depths otherwise. So a fragment that has a
// step of its own finds it by rank.
fn visibilityAt(pixel: Pixel, key: Key) -> f32 {
  var visibility = 1.0;
  var before = 1.0;
  for (var i = 0u; i < min(admittedTally[pixel.inFrame], K); i++) {
    let step = steps[pixel.inBand * K + i];
    if step.rank == key.y { return before; }
    before = step.through;
    if nearer(Key(step.depth, step.rank), key) { visibility = before; }
  }
  return visibility;
}

@fragment
fn main(in: Varyings) -> @location(0) vec4f {
  let surface = surfaceAt(in);
  let color = shade(in, surface.paint);
  let weight = color.a * visibilityAt(surface.pixel, keyOf(in, surface));
  return select(0.0, weight, surface.visible) * vec4f(color.rgb, 1.0);
}
