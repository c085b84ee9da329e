// A triangle's record: all that its fragments' depths and colours are worked out from. A ramp is
// what is linear on the screen: its slopes along x and y, and its value at the record's origin.
//   0     its plane in view space
//   1     the ramp of 1/z in perspective, else of z; and the origin, a pixel near the triangle
//   2..4  the ramps of its normal's x, y and z, times that 1/z; and the origin again, the
//         triangle's number in the scene, and its part above a bit that is set for its front
//   5, 6  if PAINTED, the ramps of its second and third corners' shares, likewise; and its place
// A large triangle's edges follow.

import package::common::view::view;
import package::scene::table::texelOf;

const RECORD_TEXELS: u32 = constants::RECORD_TEXELS;
const EDGE_TEXELS: u32 = constants::EDGE_TEXELS;

var records: texture_storage_2d<rgba32uint, read>;

struct Ramp {
  ramp: vec3f,
  word: u32,
}

fn rampAt(address: u32) -> Ramp {
  let words = textureLoad(records, texelOf(address));
  return Ramp(bitcast<vec3f>(words.xyz), words.w);
}

fn planeOf(record: u32) -> vec4f {
  return bitcast<vec4f>(textureLoad(records, texelOf(record)));
}

fn numberInScene(record: u32) -> u32 {
  return rampAt(record + 3u).word;
}

fn partOf(record: u32) -> u32 {
  return rampAt(record + 4u).word >> 1u;
}

// By the way that its snapped corners turn, so that a ray leaves a closed body as often as it enters.
fn isFront(record: u32) -> bool {
  return (rampAt(record + 4u).word & 1u) != 0u;
}

// A position in pixels, as ramps are multiplied by it.
fn fromOrigin(origin: u32, position: vec2f) -> vec3f {
  return vec3f(position - vec2f(vec2i(vec2u(origin & 0xffffu, origin >> 16u))), 1.0);
}

// The distance in view space, from a value of the second texel's ramp.
fn viewZOf(value: f32) -> f32 {
  return select(value, 1.0 / max(value, 1e-30), view.perspective > 0.0);
}

// The least and the most distance within `reach` pixels of a position.
fn viewZAround(distance: Ramp, position: vec2f, reach: f32) -> vec2f {
  let value = dot(distance.ramp, fromOrigin(distance.word, position));
  let slope = abs(distance.ramp.x) + abs(distance.ramp.y);
  let spread = slope * select(reach, -reach, view.perspective > 0.0);
  return vec2f(viewZOf(value - spread), viewZOf(value + spread));
}
