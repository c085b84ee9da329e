// Blending without order: coverage from the summed optical depth, colour from a weighted mean.

fn opticalDepth(alpha: f32) -> f32 {
  return -log(max(1.0 - alpha, 1e-6));
}

// Within what a layer's colour can be.
fn inRange(color: vec3f) -> vec3f {
  @if(PBR) { return clamp(color, vec3f(), vec3f(constants::MOST_LIGHT)); }
  @else { return saturate(color); }
}

// One layer, with straight alpha, that stands for many. `sums` is their weighted colours, then
// their weights.
fn averageLayer(sums: vec4f, totalOpticalDepth: f32) -> vec4f {
  return vec4f(inRange(sums.rgb / max(sums.a, 1e-20)), 1.0 - exp(-totalOpticalDepth));
}
