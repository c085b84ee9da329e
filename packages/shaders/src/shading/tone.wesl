// Khronos PBR Neutral: it leaves the colours of a well-lit surface as they are, and takes any light
// into 0 to 1.

const KNEE = 0.76;
const DESATURATION = 0.15;

fn toned(radiance: vec3f) -> vec3f {
  let least = min(radiance.r, min(radiance.g, radiance.b));
  let color = radiance - select(0.04, least - 6.25 * least * least, least < 0.08);
  let peak = max(KNEE, max(color.r, max(color.g, color.b)));
  let newPeak = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
  return mix(vec3f(newPeak), color * (newPeak / peak), 1.0 / (DESATURATION * (peak - newPeak) + 1.0));
}
