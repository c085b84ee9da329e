// Each pixel's range of depths, which occupancy maps and buckets cut into equal intervals. It need
// not hold every fragment: those outside it fall into the first interval or the last.

import package::common::view::Pixel;
import package::scene::table::texelOf;

// One array, to read and to write. A texel is a `Range`, in the halves of its floats. Every fragment
// reads it, and llvmpipe reads a texture far faster than a buffer.
var depthRanges: texture_storage_2d<rgba16uint, read>;
var newRanges: texture_storage_2d<rgba16uint, write>;

struct Range {
  near: f32,
  length: f32,
}

// Ends that are out of order mean that the range is not known.
fn setRange(pixel: Pixel, near: f32, far: f32) {
  let words = bitcast<vec2u>(select(vec2f(0.0, 1.0), vec2f(near, max(far - near, 1e-20)), near <= far));
  textureStore(newRanges, texelOf(pixel.inFrame), vec4u(words & vec2u(0xffffu), words >> vec2u(16u)));
}

fn rangeAt(pixel: Pixel) -> Range {
  let halves = textureLoad(depthRanges, texelOf(pixel.inFrame));
  let floats = bitcast<vec2f>(halves.xy | (halves.zw << vec2u(16u)));
  return Range(floats.x, floats.y);
}

fn intervalOf(pixel: Pixel, depth: f32, intervals: u32) -> u32 {
  let range = rangeAt(pixel);
  let share = saturate((depth - range.near) / range.length);
  return min(u32(share * f32(intervals)), intervals - 1u);
}
