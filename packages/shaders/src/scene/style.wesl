// How a part is drawn in this frame: its row of the table of styles, as frame/paints.ts packs it.

import package::common::material::Paint;
import package::scene::table::{floatsAt, styleTexel, wordsAt};

fn flagsOf(part: u32) -> u32 {
  return wordsAt(styleTexel(part) + 1u).w;
}

fn hasFlag(flags: u32, flag: u32) -> bool {
  return (flags & flag) != 0u;
}

// Before vertex colours and textures.
fn paintOf(part: u32) -> Paint {
  let second = wordsAt(styleTexel(part) + 1u);
  let opacity = floatsAt(styleTexel(part) + 3u).x;
  return Paint(floatsAt(styleTexel(part)), bitcast<vec3f>(second.xyz), second.w, opacity, vec2f());
}

struct Finish {
  // Negative unless it is a mask.
  alphaCutoff: f32,
  // No fragment of the part covers less.
  leastAlpha: f32,
  // The texels that describe its textures' largest levels.
  colorTexture: u32,
  emissiveTexture: u32,
}

fn finishOf(part: u32) -> Finish {
  let words = wordsAt(styleTexel(part) + 2u);
  return Finish(bitcast<f32>(words.x), bitcast<f32>(words.y), words.z, words.w);
}
