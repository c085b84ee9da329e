// The last step is exact however many were removed, and says how much of the backdrop shows.

import package::adaptive_transparency::steps::{K, admittedTally, steps};
import package::common::output::writeLayers;
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};

var sums: texture_2d<f32>;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  let count = min(admittedTally[pixel.inFrame], K);
  var through = 1.0;
  if count > 0u { through = steps[pixel.inBand * K + count - 1u].through; }
  writeLayers(pixel, vec4f(textureLoad(sums, pixel.xy, 0).rgb, 1.0 - through));
}
