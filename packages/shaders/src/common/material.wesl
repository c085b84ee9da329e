// A material's colour at a fragment, and the lighting.

import constants::{BLENDS, LIT, RECOLORED, XRAY_FACE_ON};
import package::common::varyings::Varyings;
import package::common::view::{sightAt, view};

@group(1) @binding(0) var colorTexture: texture_2d<f32>;
@group(1) @binding(1) var colorSampler: sampler;
@group(1) @binding(2) var emissiveTexture: texture_2d<f32>;
@group(1) @binding(3) var emissiveSampler: sampler;

struct Paint {
  color: vec4f,
  emissive: vec3f,
  // With BLENDS, alpha means coverage; otherwise a surface that is there at all is solid.
  flags: u32,
  // The part's, which multiplies its alpha.
  opacity: f32,
  // Where the fragment is, in pixels.
  position: vec2f,
}

// A paint's colour times a vertex's or a texel's, of which a recoloured part takes only the alpha.
fn tinted(paint: Paint, tint: vec4f) -> vec4f {
  return paint.color * select(tint, vec4f(1.0, 1.0, 1.0, tint.a), (paint.flags & RECOLORED) != 0u);
}

// Samples textures, so it must be called in uniform control flow.
fn paintAt(in: Varyings) -> Paint {
  var paint: Paint;
  @if(PAINTED) { paint = Paint(in.tint, in.glow.rgb, in.marks.y, bitcast<f32>(in.marks.z), in.position.xy); }
  @if(COLORED) { paint.color = tinted(paint, in.color); }
  @if(TEXTURED) {
    paint.color = tinted(paint, textureSample(colorTexture, colorSampler, in.uvs.xy));
    paint.emissive *= textureSample(emissiveTexture, emissiveSampler, in.uvs.zw).rgb;
  }
  return paint;
}

// The lights move with the camera: a key light from the upper left, a headlight that darkens
// silhouettes, which is what gives see-through shapes their outline, and a sky.
const KEY = vec3f(-0.48, 0.64, -0.6);
const KEY_HALFWAY = vec3f(-0.26832816, 0.35777088, -0.89442719);

fn illuminate(paint: Paint, normal: vec3f) -> vec3f {
  let n = normal * inverseSqrt(max(dot(normal, normal), 1e-12));
  let diffuse = 0.1 + 0.05 * n.y + 0.6 * max(dot(n, KEY), 0.0) + 0.42 * n.z * n.z;
  var gloss = max(dot(n, KEY_HALFWAY), 0.0);
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  return paint.color.rgb * diffuse + 0.3 * gloss + paint.emissive;
}

// Linear colour and straight alpha, each within 0 to 1. The normal is on the side that faces the eye.
fn light(paint: Paint, normal: vec3f) -> vec4f {
  let lit = view.lit != 0u && (paint.flags & LIT) != 0u;
  var color = select(paint.color.rgb + paint.emissive, illuminate(paint, normal), lit);
  var alpha = select(1.0, saturate(paint.color.a), (paint.flags & BLENDS) != 0u);
  @if(XRAY) {
    let facing = saturate(abs(dot(normal, sightAt(paint.position))) * inverseSqrt(max(dot(normal, normal), 1e-12)));
    // Outlines are dark on a light background, and bright on a dark one.
    let rim = mix(0.9, 0.15, view.background.g + 1.0 - view.background.a);
    color = paint.color.rgb * mix(rim, 0.6, facing) + paint.emissive;
    alpha *= XRAY_FACE_ON + (0.8 - XRAY_FACE_ON) * (1.0 - facing) * (1.0 - facing) * (1.0 - facing);
  }
  return vec4f(saturate(color), alpha * paint.opacity);
}

fn shade(in: Varyings, paint: Paint) -> vec4f {
  return light(paint, in.normal);
}
