// The last step of every method: a pixel's blended layers go over the opaque surface and the
// background, and into the image.

import package::common::opaque::opaqueColorAt;
import package::common::view::{Pixel, view};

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

// What lies behind all transparent layers, premultiplied.
fn backdropAt(pixel: Pixel) -> vec4f {
  let opaque = opaqueColorAt(pixel.xy);
  return opaque + (1.0 - opaque.a) * view.background;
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

// Layers that add this light and let this share through, over a backdrop.
fn overBackdrop(light: vec3f, through: f32, backdrop: vec4f) -> vec4f {
  return vec4f(light, 1.0 - through) + through * backdrop;
}

// The same as writePixel, given the premultiplied colour of the pixel's transparent layers alone.
fn writeLayers(pixel: Pixel, layers: vec4f) {
  writePixel(pixel, layers + (1.0 - layers.a) * backdropAt(pixel));
}
