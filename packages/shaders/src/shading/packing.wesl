// A stored fragment's last two words under PBR. Each holds three numbers as steps of their logarithms.
//   z  Its light for each share that it takes, to 0.35%. Those shares sum to 1 at most, so the bound
//      holds for a pixel of any depth.
//   w  Alpha as a float. For GLASS, the top bit and then each channel's optical depth, to 0.4%: only
//      that beyond what the part's own colour gives, which for plain glass is the reflection's.

import constants::{BLENDS, MOST_LIGHT};
import package::effects::blend::Layer;
import package::scene::style::{hasFlag, paintOf};
import package::shading::glass::tintOf;
import package::shading::pbr::brightest;

struct Scale {
  steps: u32,
  // Below this the steps are even.
  least: f32,
  most: f32,
}

const LIGHT = Scale(1625u, 4e-3, 1.2 * MOST_LIGHT);
const OPTICAL_DEPTH = Scale(1290u, 5e-4, 14.0);
const GLASS_BIT = 0x80000000u;

fn stepOf(scale: Scale) -> f32 {
  return log2(1.0 + scale.most / scale.least) / f32(scale.steps - 1u);
}

fn packThree(values: vec3f, scale: Scale) -> u32 {
  let logs = log2(1.0 + clamp(values, vec3f(), vec3f(scale.most)) / scale.least);
  let steps = vec3u(logs / stepOf(scale) + 0.5);
  return steps.x + scale.steps * (steps.y + scale.steps * steps.z);
}

fn unpackThree(word: u32, scale: Scale) -> vec3f {
  let upper = word / scale.steps;
  let steps = vec3u(word % scale.steps, upper % scale.steps, upper / scale.steps);
  return scale.least * (exp2(vec3f(steps) * stepOf(scale)) - 1.0);
}

// No fragment on this side of the part passes more.
fn mostPassed(part: u32, front: bool) -> vec3f {
  let paint = paintOf(part);
  let tint = tintOf(part, paint.flags, front, saturate(paint.color.rgb));
  return mix(vec3f(1.0), tint, select(paint.opacity, 0.0, hasFlag(paint.flags, BLENDS)));
}

fn passedBy(word: u32, most: vec3f) -> vec3f {
  return most * exp(-unpackThree(word & ~GLASS_BIT, OPTICAL_DEPTH));
}

@if(GLASS)
fn packGlass(layer: Layer, part: u32, front: bool) -> vec2u {
  let most = mostPassed(part, front);
  let beyond = -log(max((1.0 - layer.taken) / max(most, vec3f(1e-9)), vec3f(1e-9)));
  let word = packThree(beyond, OPTICAL_DEPTH) | GLASS_BIT;
  return vec2u(packThree(layer.light / max(1.0 - brightest(passedBy(word, most)), 1e-9), LIGHT), word);
}

@if(GLASS)
fn unpackGlass(words: vec2u, part: u32, front: bool) -> Layer {
  let isGlass = words.y >= GLASS_BIT;
  let passed = passedBy(words.y, mostPassed(part, front));
  let alpha = bitcast<f32>(words.y & ~GLASS_BIT);
  var layer: Layer;
  layer.light = unpackThree(words.x, LIGHT) * select(alpha, 1.0 - brightest(passed), isGlass);
  layer.taken = select(vec3f(alpha), 1.0 - passed, isGlass);
  return layer;
}
