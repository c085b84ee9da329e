// The last step of every method: a pixel's blended layers go over the opaque surface and the
// background, and into the image.

import package::common::opaque::opaqueColorAt;
import package::common::view::{Pixel, view};
import package::shading::tone::toned;

// RGBA8: sRGB with straight alpha.
var<storage, read_write> image: array<u32>;
// With several samples, the sum of those so far: linear and premultiplied.
var<storage, read_write> sampleSums: array<vec4f>;

// The curve is a polynomial in the fourth root, within a thousandth of a step of the power law,
// which software drivers take three times as long over.
fn toSrgb(linear: vec3f) -> vec3f {
  let root = sqrt(sqrt(saturate(linear)));
  var curve = vec3f(0.061734308);
  curve = curve * root - 0.294247637;
  curve = curve * root + 0.621002284;
  curve = curve * root - 0.825280017;
  curve = curve * root + 1.354572649;
  curve = curve * root + 0.141958263;
  curve = curve * root - 0.059739011;
  return select(curve, 12.92 * linear, linear <= vec3f(0.0031308));
}

fn encode(premultiplied: vec4f) -> u32 {
  let straight = premultiplied.rgb / max(premultiplied.a, 1e-20);
  return pack4x8unorm(vec4f(toSrgb(straight), premultiplied.a));
}

// Call once for each pixel, with its premultiplied linear colour.
fn writePixel(pixel: Pixel, premultiplied: vec4f) {
  var color = premultiplied;
  @if(MULTISAMPLED) {
    if view.sampleIndex > 0u { color += sampleSums[pixel.inFrame]; }
    sampleSums[pixel.inFrame] = color;
    color /= f32(view.sampleIndex + 1u);
  }
  image[pixel.inFrame] = encode(color);
}

// The premultiplied colour of layers that add some light and pass a share of each channel, before an
// opaque colour with alpha 1, or before the background if that is zero.
fn overBackdrop(added: vec3f, through: vec3f, opaque: vec4f) -> vec4f {
  let bare = through * (1.0 - opaque.a);
  @if(PBR) {
    // The background is not toned, so that it keeps its colour. Without one, the pixel is the most
    // transparent that is right over white.
    let shown = toned(added + through * opaque.rgb);
    let missing = 1.0 - view.background.a;
    let clear = missing * min(min(bare.r, min(bare.g, bare.b)), 1.0 - max(shown.r, max(shown.g, shown.b)));
    return vec4f(saturate(shown + bare * (view.background.rgb + missing)), 1.0) - clear;
  }
  @else { return vec4f(added + through * opaque.rgb, 1.0 - bare.r) + bare.r * view.background; }
}

// The same as writePixel, given the premultiplied colour of the pixel's transparent layers alone.
fn writeLayers(pixel: Pixel, layers: vec4f) {
  writePixel(pixel, overBackdrop(layers.rgb, vec3f(1.0 - layers.a), opaqueColorAt(pixel.xy)));
}
