// A stored fragment is 16 bytes:
//   x  the bits of its depth, which order as the depths do
//   y  its rank among equal depths, lower on top: the complement of its triangle's number,
//      above a bit that is set for back faces
//   z  the square roots of red, green and blue in 11, 11 and 10 bits. Blending cannot amplify an
//      error in the roots, so at any depth it stays under a fifth of an 8-bit sRGB step.
//   w  alpha as a full float, since its errors multiply from layer to layer. Under INTERFERENCE
//      its last ten bits are the cosine between the ray and the triangle's normal.

import package::common::material::shade;
import package::common::surface::Surface;
import package::common::varyings::Varyings;
import package::common::view::sightAt;

alias Fragment = vec4u;

// A fragment's x and y. No two fragments of a pixel have the same key.
alias Key = vec2u;

const ROOT_STEPS = vec3f(2047.0, 2047.0, 1023.0);

fn keyOf(in: Varyings, surface: Surface) -> Key {
  return Key(bitcast<u32>(surface.depth), ((0x3fffffffu - in.marks.x) << 1u) | u32(!in.front));
}

fn nearer(a: Key, b: Key) -> bool {
  return (a.x < b.x) | ((a.x == b.x) & (a.y < b.y));
}

// Packs a linear colour with straight alpha.
fn packFragment(key: Key, color: vec4f) -> Fragment {
  let roots = vec3u(sqrt(color.rgb) * ROOT_STEPS + 0.5);
  let rgb = roots.r | (roots.g << 11u) | (roots.b << 22u);
  return Fragment(key, rgb, bitcast<u32>(color.a));
}

// Shades a fragment, and packs it.
fn fragmentOf(in: Varyings, surface: Surface) -> Fragment {
  var fragment = packFragment(keyOf(in, surface), shade(in, surface.paint));
  @if(INTERFERENCE) {
    let cosine = saturate(abs(dot(in.plane.xyz, sightAt(in.position.xy))));
    fragment.w = (fragment.w & ~1023u) | u32(1023.0 * cosine + 0.5);
  }
  return fragment;
}

fn cosineOf(fragment: Fragment) -> f32 {
  return f32(fragment.w & 1023u) / 1023.0;
}

// Linear colour and straight alpha.
fn colorOf(fragment: Fragment) -> vec4f {
  let rgb = fragment.z;
  let roots = vec3f(vec3u(rgb & 0x7ffu, (rgb >> 11u) & 0x7ffu, rgb >> 22u)) / ROOT_STEPS;
  return vec4f(roots * roots, bitcast<f32>(fragment.w));
}
