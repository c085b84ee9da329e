// Trilinear filtering by hand: one shader meets any part's texture, colours count by their alpha, and
// every adapter gives the same values. All levels of all textures lie in two arrays of texels, one of
// sRGB colours and one of numbers, as frame/texel-store.ts lays them out.

import constants::{CUTOUT, LAYER_BITS, LEAST_WEIGHT, NEAREST, PIECE_BITS, WEIGHTED};
import package::scene::table::{texelOf, wordsAt};

var colorTexels: texture_2d_array<f32>;
var secondColorTexels: texture_2d_array<f32>;
var thirdColorTexels: texture_2d_array<f32>;
var fourthColorTexels: texture_2d_array<f32>;
var mapTexels: texture_2d_array<f32>;

// A level is described by its first texel, its size, and in the last word two bits for each wrap,
// its flags, and from bit 8 on the number of levels below it.
alias Level = vec4u;

const REPEAT = 0u;
const CLAMP = 2u;

// A pixel's texture coordinates, and how those of its two neighbours differ.
struct Footprint {
  uv: vec2f,
  across: vec2f,
  down: vec2f,
}

// `at` is a whole number of texels.
fn wrap(at: vec2f, level: Level) -> vec2u {
  let size = vec2f(level.yz);
  let modes = vec2u(level.w, level.w >> 2u) & vec2u(3u);
  let period = select(2.0 * size, size, modes == vec2u(REPEAT));
  let folded = at - period * floor((at + 0.5) / period);
  let wrapped = select(period - 1.0 - folded, folded, folded < size);
  return vec2u(vec2i(clamp(select(wrapped, at, modes == vec2u(CLAMP)), vec2f(), size - 1.0)));
}

// Four texels of a level, row by row, and the shares of the second column and of the second row.
struct Square {
  texels: vec4u,
  shares: vec2f,
}

fn squareAt(level: Level, uv: vec2f, nearest: bool) -> Square {
  let exact = uv * vec2f(level.yz);
  let at = select(exact - 0.5, floor(exact), nearest);
  let ends = vec4u(wrap(floor(at), level), wrap(floor(at) + 1.0, level));
  return Square(level.x + ends.yyww * level.y + ends.xzxz, at - floor(at));
}

struct Squares {
  finer: Square,
  coarser: Square,
  // The coarser one's.
  share: f32,
  flags: u32,
}

fn squaresAt(levels: u32, footprint: Footprint) -> Squares {
  let largest = wordsAt(levels);
  let a = footprint.across * vec2f(largest.yz);
  let b = footprint.down * vec2f(largest.yz);
  let detail = min(0.5 * log2(max(max(dot(a, a), dot(b, b)), 1.0)), f32(largest.w >> 8u));
  let nearest = detail <= 0.0 && (largest.w & NEAREST) != 0u;
  return Squares(
    squareAt(wordsAt(levels + u32(floor(detail))), footprint.uv, nearest),
    squareAt(wordsAt(levels + u32(ceil(detail))), footprint.uv, nearest),
    fract(detail),
    largest.w,
  );
}

// Unlike `mix`, it leaves equal values exact, which an alpha test at their level needs.
fn between(a: vec4f, b: vec4f, share: f32) -> vec4f {
  return a + (b - a) * share;
}

fn bilinear(values: mat4x4f, shares: vec2f) -> vec4f {
  return between(between(values[0], values[1], shares.x), between(values[2], values[3], shares.x), shares.y);
}

fn load(texels: texture_2d_array<f32>, index: u32) -> vec4f {
  return textureLoad(texels, texelOf(index & ((1u << LAYER_BITS) - 1u)), index >> LAYER_BITS, 0);
}

fn weightOf(alpha: f32, flags: u32) -> f32 {
  return select(1.0, alpha + LEAST_WEIGHT, (flags & WEIGHTED) != 0u);
}

// Its colour is multiplied by its weight.
fn weightedTexel(index: u32, flags: u32) -> vec4f {
  @if(!IN_PIECES) let texel = load(colorTexels, index);
  @if(IN_PIECES) let within = index & ((1u << PIECE_BITS) - 1u);
  @if(IN_PIECES) let isOdd = ((index >> PIECE_BITS) & 1u) != 0u;
  @if(IN_PIECES) let texel = select(
    select(load(colorTexels, within), load(secondColorTexels, within), isOdd),
    select(load(thirdColorTexels, within), load(fourthColorTexels, within), isOdd),
    (index >> PIECE_BITS) >= 2u,
  );
  return vec4f(texel.rgb * weightOf(texel.a, flags), texel.a);
}

fn colorIn(square: Square, flags: u32) -> vec4f {
  let at = square.texels;
  return bilinear(mat4x4f(
    weightedTexel(at.x, flags),
    weightedTexel(at.y, flags),
    weightedTexel(at.z, flags),
    weightedTexel(at.w, flags),
  ), square.shares);
}

// Linear, with straight alpha. `levels` is the texel that describes the texture's largest.
fn sampleColor(levels: u32, footprint: Footprint) -> vec4f {
  let squares = squaresAt(levels, footprint);
  let finer = colorIn(squares.finer, squares.flags);
  let coarser = colorIn(squares.coarser, squares.flags);
  let mean = between(finer, coarser, squares.share);
  // A mask takes its alpha from one level, since the mean of two dithered ones would thin it out. It
  // changes level just past halfway, where no round scale puts a whole surface.
  let cut = select(finer.a, coarser.a, squares.share > 0.53);
  return vec4f(mean.rgb / weightOf(mean.a, squares.flags), select(mean.a, cut, (squares.flags & CUTOUT) != 0u));
}

fn numbersIn(square: Square) -> vec4f {
  let at = square.texels;
  let values = mat4x4f(load(mapTexels, at.x), load(mapTexels, at.y), load(mapTexels, at.z), load(mapTexels, at.w));
  return bilinear(values, square.shares);
}

fn sampleMap(levels: u32, footprint: Footprint) -> vec4f {
  let squares = squaresAt(levels, footprint);
  return between(numbersIn(squares.finer), numbersIn(squares.coarser), squares.share);
}
