// The light of scene/studio.ts, blurred in closed form. A softbox is a disc with the tails of GGX
// around it, which roughness widens and which keep its power.

import constants::{AMBIENT, SKY, SOFTBOXES, SOFTBOX_POWERS, SOFTBOX_SIZES, ZENITH};

// What a white matt surface with this normal gives back.
fn irradianceOn(normal: vec3f) -> f32 {
  return AMBIENT + SKY * dot(normal, ZENITH) + 4.0 * dot(SOFTBOX_POWERS, max(normal * SOFTBOXES, vec3f()));
}

// What a white metal gives back. Even a mirror's edges are a little soft, so that the rounding of a
// normal moves no value by a step.
fn reflectionOn(normal: vec3f, sight: vec3f, roughness: f32) -> f32 {
  let spread = roughness * roughness * roughness * roughness;
  let bent = mix(reflect(sight, normal), normal, spread);
  let direction = bent * inverseSqrt(max(dot(bent, bent), 1e-12));
  let width = 0.015 + 2.0 * spread / (1.0 + 1.5 * spread);
  let height = dot(direction, ZENITH);
  let room = AMBIENT + SKY * height * inverseSqrt(mix(height * height, 1.0, width));
  let tails = width / (width + max(1.0 - direction * SOFTBOXES - SOFTBOX_SIZES, vec3f()));
  let rest = 2.0 - SOFTBOX_SIZES;
  let peaks = 2.0 * SOFTBOX_POWERS * (width + rest) / (SOFTBOX_SIZES * rest + 2.0 * width);
  return room + dot(peaks, tails * tails);
}
