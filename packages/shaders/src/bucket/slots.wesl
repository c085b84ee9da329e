// A pixel has 32 channels, in eight float targets. A fragment writes its depth to the channel of its
// interval and zero to the rest, and max blending keeps the farthest in each, with no hazard. With
// PAIRS there are 16 intervals of two channels, for the nearest and the farthest. Each further pass
// takes what is left inside the depths of the pass before. Every channel of every pass has a slot in
// `fragments`, laid out in depth order, so that nothing is ever sorted.

import constants::PASSES;
import package::common::view::Pixel;

const CHANNELS = 32u;
const SLOTS = CHANNELS * u32(PASSES);

// The rank in a slot that no fragment has taken.
const UNTAKEN = 0xffffffffu;

@if(PAIRS) const BUCKETS = CHANNELS / 2u;
@if(!PAIRS) const BUCKETS = CHANNELS;

fn keepsNearest(channel: u32) -> bool {
  return BUCKETS < CHANNELS && channel % 2u == 0u;
}

// Nearest depths grow from pass to pass, and farthest ones shrink.
fn slotOf(pixel: Pixel, channel: u32, round: u32) -> u32 {
  let within = select(u32(PASSES) - 1u - round, round, keepsNearest(channel));
  return pixel.inBand * SLOTS + channel * u32(PASSES) + within;
}
