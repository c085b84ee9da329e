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
  var paint: Paint;
  paint.color = floatsAt(styleTexel(part));
  paint.emissive = bitcast<vec3f>(second.xyz);
  paint.flags = second.w;
  paint.opacity = substanceOf(part).opacity;
  paint.part = part;
  return paint;
}

struct Finish {
  // Negative unless it is a mask.
  alphaCutoff: f32,
  // No fragment of the part takes a smaller share of any channel from what is behind it.
  leastAlpha: f32,
  // The texels that describe its textures' largest levels.
  colorTexture: u32,
  emissiveTexture: u32,
}

fn finishOf(part: u32) -> Finish {
  let words = wordsAt(styleTexel(part) + 2u);
  return Finish(bitcast<f32>(words.x), bitcast<f32>(words.y), words.z, words.w);
}

// All but the opacity are for PBR alone.
struct Substance {
  opacity: f32,
  // The first texel of its block in shading/physical.wesl.
  block: u32,
  // What multiplies the block's absorption: for each uploaded unit between its faces, if that is
  // measured; and if not, once, on the way in.
  density: f32,
  thickness: f32,
}

fn substanceOf(part: u32) -> Substance {
  let words = wordsAt(styleTexel(part) + 3u);
  return Substance(bitcast<f32>(words.x), words.y, bitcast<f32>(words.z), bitcast<f32>(words.w));
}
