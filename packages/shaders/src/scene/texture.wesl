// Trilinear filtering by hand, for shaders that meet any part's texture at any pixel. All levels of
// all textures lie in one array of texels, as frame/texel-store.ts lays them out.

import constants::{LAYER_BITS, NEAREST};
import package::scene::table::{texelOf, wordsAt};

var texelStore: texture_2d_array<f32>;

// A level is described by its first texel, its size, and in the last word two bits for each wrap,
// NEAREST, and from bit 8 on the number of levels below it.
alias Level = vec4u;

const REPEAT = 0u;
const CLAMP = 2u;

// `at` is a whole number of texels.
fn wrap(at: vec2f, level: Level) -> vec2u {
  let size = vec2f(level.yz);
  let modes = vec2u(level.w, level.w >> 2u) & vec2u(3u);
  let period = select(2.0 * size, size, modes == vec2u(REPEAT));
  let folded = at - period * floor((at + 0.5) / period);
  let wrapped = select(period - 1.0 - folded, folded, folded < size);
  return vec2u(vec2i(clamp(select(wrapped, at, modes == vec2u(CLAMP)), vec2f(), size - 1.0)));
}

fn texelAt(level: Level, x: u32, y: u32) -> vec4f {
  let index = level.x + y * level.y + x;
  return textureLoad(texelStore, texelOf(index & ((1u << LAYER_BITS) - 1u)), index >> LAYER_BITS, 0);
}

// Unlike `mix`, it leaves equal values exact, which an alpha test at their level needs.
fn between(a: vec4f, b: vec4f, share: f32) -> vec4f {
  return a + (b - a) * share;
}

fn bilinear(level: Level, uv: vec2f, nearest: bool) -> vec4f {
  let exact = uv * vec2f(level.yz);
  let at = select(exact - 0.5, floor(exact), nearest);
  let low = wrap(floor(at), level);
  let high = wrap(floor(at) + 1.0, level);
  let share = at - floor(at);
  let upper = between(texelAt(level, low.x, low.y), texelAt(level, high.x, low.y), share.x);
  let lower = between(texelAt(level, low.x, high.y), texelAt(level, high.x, high.y), share.x);
  return between(upper, lower, share.y);
}

// Linear RGBA for a pixel whose neighbours' coordinates differ from its own by `across` and `down`.
fn sampleTexture(texture: u32, uv: vec2f, across: vec2f, down: vec2f) -> vec4f {
  let largest = wordsAt(texture);
  let a = across * vec2f(largest.yz);
  let b = down * vec2f(largest.yz);
  let detail = min(0.5 * log2(max(max(dot(a, a), dot(b, b)), 1.0)), f32(largest.w >> 8u));
  let nearest = detail <= 0.0 && (largest.w & NEAREST) != 0u;
  let finer = bilinear(wordsAt(texture + u32(floor(detail))), uv, nearest);
  let coarser = bilinear(wordsAt(texture + u32(ceil(detail))), uv, nearest);
  return between(finer, coarser, fract(detail));
}
