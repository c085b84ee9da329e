// Blending without order: coverage from the summed optical depth, colour from a weighted mean.

fn opticalDepth(alpha: f32) -> f32 {
  return -log(max(1.0 - alpha, 1e-6));
}

// One layer, with straight alpha, that stands for many. `sums` is their weighted colours, then
// their weights.
fn averageLayer(sums: vec4f, totalOpticalDepth: f32) -> vec4f {
  @if(PBR) const BRIGHTEST = vec3f(constants::MOST_LIGHT);
  @if(!PBR) const BRIGHTEST = vec3f(1.0);
  return vec4f(clamp(sums.rgb / max(sums.a, 1e-20), vec3f(), BRIGHTEST), 1.0 - exp(-totalOpticalDepth));
}
