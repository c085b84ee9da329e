// A pyramid over the band. Its first level has each pixel's reach: a depth beyond which no fragment
// is wanted there, which is negative where there are none. A texel of each further level has the
// greatest of the four below it. The levels stand side by side, in rows of 2 × width + 32 texels.

import package::scene::table::texelOf;

var reaches: texture_storage_2d<r32float, read_write>;

fn reachTexel(width: u32, level: u32, xy: vec2u) -> vec2u {
  let left = 2u * width - ((2u * width) >> level) + 2u * level;
  return texelOf((2u * width + 32u) * xy.y + left + xy.x);
}

fn reachAt(width: u32, level: u32, xy: vec2u) -> f32 {
  return textureLoad(reaches, reachTexel(width, level, xy)).x;
}
