// band.args.x is the pass. After the last that peels comes one more, in which each fragment whose
// depth was kept puts its colour beside it. All share this shader, so that they agree on every bit
// of a depth.

import constants::PASSES;
import package::adaptive_bucket::bounds::equalisedBucket;
import package::bucket::slots::{BUCKETS, CHANNELS, UNTAKEN, slotOf};
import package::common::fragment::fragmentOf;
import package::common::marks::mark;
import package::common::nearness::flip;
import package::common::surface::{Surface, surfaceAt};
import package::common::tally::tally;
import package::common::varyings::Varyings;
import package::common::view::band;
import package::depth_range::range::intervalOf;

// A `Fragment`.
struct Slot {
  depth: u32,
  rank: atomic<u32>,
  color: vec2u,
}

var<storage, read_write> fragments: array<Slot>;
@if(ATOMICS) var<storage, read_write> maxima: array<atomic<u32>>;

const NO_CHANNELS = vec2u(CHANNELS);

// The channel for the nearest depth, and that for the farthest. Without pairs they are one.
fn channelsOf(surface: Surface) -> vec2u {
  @if(ADAPTIVE) let bucket = equalisedBucket(surface.pixel, surface.depth);
  @if(!ADAPTIVE) let bucket = intervalOf(surface.pixel, surface.depth, BUCKETS);
  let width = CHANNELS / BUCKETS;
  return bucket * width + vec2u(0u, width - 1u);
}

fn remains(surface: Surface, channels: vec2u, round: u32) -> bool {
  if round == 0u { return true; }
  let depth = bitcast<u32>(surface.depth);
  var inside = depth < fragments[slotOf(surface.pixel, channels.y, round - 1u)].depth;
  @if(PAIRS) { inside = inside && depth > fragments[slotOf(surface.pixel, channels.x, round - 1u)].depth; }
  return inside;
}

// Of fragments that tie, only the first to arrive writes its colour, so that none race. One that
// outranks it marks its triangle, and writes when the marked triangles are drawn again.
fn storeIfKept(in: Varyings, surface: Surface, channels: vec2u) {
  let depth = bitcast<u32>(surface.depth);
  let first = slotOf(surface.pixel, channels.x, 0u) / u32(PASSES) * u32(PASSES);
  let end = first + (channels.y - channels.x + 1u) * u32(PASSES);
  var slot = first;
  while slot < end && fragments[slot].depth != depth { slot++; }
  if slot == end { return; }
  let fragment = fragmentOf(in, surface);
  let before = atomicMin(&fragments[slot].rank, fragment.y);
  if before == UNTAKEN || before == fragment.y {
    fragments[slot].color = fragment.zw;
  } else if fragment.y < before {
    mark(in.marks.x);
  }
}

// The channels that the fragment must write its depth to.
fn scatter(in: Varyings, surface: Surface) -> vec2u {
  let round = band.args.x;
  if round == 0u { _ = tally(surface); }
  if !surface.visible { return NO_CHANNELS; }
  let channels = channelsOf(surface);
  if round == u32(PASSES) {
    storeIfKept(in, surface, channels);
    return NO_CHANNELS;
  }
  return select(NO_CHANNELS, channels, remains(surface, channels, round));
}

@if(ATOMICS) @fragment
fn main(in: Varyings) {
  let surface = surfaceAt(in);
  let channels = scatter(in, surface);
  if channels.y == CHANNELS { return; }
  let first = surface.pixel.inBand * CHANNELS;
  @if(PAIRS) { atomicMax(&maxima[first + channels.x], bitcast<u32>(flip(surface.depth))); }
  atomicMax(&maxima[first + channels.y], bitcast<u32>(surface.depth));
}

struct Targets {
  @location(0) t0: vec4f,
  @location(1) t1: vec4f,
  @location(2) t2: vec4f,
  @location(3) t3: vec4f,
  @location(4) t4: vec4f,
  @location(5) t5: vec4f,
  @location(6) t6: vec4f,
  @location(7) t7: vec4f,
}

fn texel(index: u32, channels: vec2u, depth: f32) -> vec4f {
  let own = 4u * index + vec4u(0u, 1u, 2u, 3u);
  let nearest = select(vec4f(), vec4f(flip(depth)), own == channels.xxxx);
  return select(nearest, vec4f(depth), own == channels.yyyy);
}

@if(!ATOMICS) @fragment
fn main(in: Varyings) -> Targets {
  let surface = surfaceAt(in);
  let c = scatter(in, surface);
  if c.y == CHANNELS { discard; }
  let z = surface.depth;
  return Targets(
    texel(0u, c, z), texel(1u, c, z), texel(2u, c, z), texel(3u, c, z),
    texel(4u, c, z), texel(5u, c, z), texel(6u, c, z), texel(7u, c, z),
  );
}
