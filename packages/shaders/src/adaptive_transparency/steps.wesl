// A pixel's visibility is a staircase that falls with depth. It is kept as its k steps that matter
// most, nearest first, and `admittedTally` counts the fragments that went into it.

import constants::SLOTS;

const K = u32(SLOTS);

struct Step {
  // The key of the fragment that made it.
  depth: u32,
  rank: u32,
  // The share of light from just behind it that reaches the eye.
  through: f32,
}

var<storage, read_write> steps: array<Step>;
var<storage, read_write> admittedTally: array<u32>;
