// A stored fragment is 16 bytes:
//   x  the bits of its depth, which order as the depths do
//   y  its rank among equal depths, lower on top: the complement of its triangle's number,
//      above a bit that is set for back faces
//   z  the square roots of red, green and blue in 11, 11 and 10 bits. Blending cannot amplify an
//      error in the roots, so at any depth it stays under a fifth of an 8-bit sRGB step.
//   w  alpha as a full float, since its errors multiply from layer to layer. Under INTERFERENCE
//      its last ten bits are the cosine between the ray and the triangle's normal.
// Under PBR, z and w are as in shading/packing.wesl.

import constants::IS_GLASS;
import package::common::material::{layerOf, shade};
import package::common::surface::Surface;
import package::common::varyings::Varyings;
import package::common::view::sightAt;
import package::effects::blend::Layer;
import package::scene::style::hasFlag;
import package::scene::table::partOfTriangle;
import package::shading::glass::withMedium;
import package::shading::packing::{LIGHT, packGlass, packThree, unpackGlass, unpackThree};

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
  @if(PBR) { return Fragment(key, packThree(color.rgb, LIGHT), bitcast<u32>(abs(color.a))); }
  @else {
    let roots = vec3u(sqrt(color.rgb) * ROOT_STEPS + 0.5);
    return Fragment(key, roots.r | (roots.g << 11u) | (roots.b << 22u), bitcast<u32>(color.a));
  }
}

// Shades a fragment, and packs it.
fn fragmentOf(in: Varyings, surface: Surface) -> Fragment {
  let key = keyOf(in, surface);
  @if(GLASS) {
    let layer = layerOf(surface.paint, in.normal, surface.depth);
    let plain = packFragment(key, vec4f(layer.light / max(layer.taken.r, 1e-30), layer.taken.r));
    let glass = Fragment(key, packGlass(layer, surface.paint.part, in.front));
    return select(plain, glass, hasFlag(surface.paint.flags, IS_GLASS));
  }
  @else {
    var fragment = packFragment(key, shade(in, surface.paint));
    @if(INTERFERENCE) {
      let cosine = saturate(abs(dot(in.plane.xyz, sightAt(in.position.xy))));
      fragment.w = (fragment.w & ~1023u) | u32(1023.0 * cosine + 0.5);
    }
    return fragment;
  }
}

fn cosineOf(fragment: Fragment) -> f32 {
  return f32(fragment.w & 1023u) / 1023.0;
}

fn partOfFragment(fragment: Fragment) -> u32 {
  return partOfTriangle(0x3fffffffu - (fragment.y >> 1u));
}

fn isFront(fragment: Fragment) -> bool {
  return (fragment.y & 1u) == 0u;
}

fn layerIn(fragment: Fragment) -> Layer {
  @if(GLASS) {
    let part = partOfFragment(fragment);
    var layer = unpackGlass(fragment.zw, part, isFront(fragment));
    @if(VOLUMES) { layer = withMedium(layer, part, isFront(fragment), bitcast<f32>(fragment.x)); }
    return layer;
  }
  @else {
    let color = colorOf(fragment);
    return Layer(color.a * color.rgb, color.a);
  }
}

// Linear colour and straight alpha. Of glass, the alpha is the mean of its channels'.
fn colorOf(fragment: Fragment) -> vec4f {
  @if(GLASS) {
    let layer = layerIn(fragment);
    let alpha = dot(layer.taken, vec3f(1.0 / 3.0));
    return vec4f(layer.light / max(alpha, 1e-30), alpha);
  }
  @if(PBR && !GLASS) { return vec4f(unpackThree(fragment.z, LIGHT), bitcast<f32>(fragment.w)); }
  @if(!PBR) {
    let rgb = fragment.z;
    let roots = vec3f(vec3u(rgb & 0x7ffu, (rgb >> 11u) & 0x7ffu, rgb >> 22u)) / ROOT_STEPS;
    return vec4f(roots * roots, bitcast<f32>(fragment.w));
  }
}
