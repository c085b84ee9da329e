// Turns the area at each depth into the share of all area that lies in front of it.

import constants::DEPTH_BINS;

var<storage, read> areas: array<u32>;
var<storage, read_write> sharesBefore: array<f32>;

@compute @workgroup_size(1)
fn main() {
  var total = 1.0;
  for (var bin = 0; bin < DEPTH_BINS; bin++) { total += f32(areas[bin]); }
  var before = 0.0;
  for (var bin = 0; bin < DEPTH_BINS; bin++) {
    sharesBefore[bin] = before / total;
    before += f32(areas[bin]);
  }
}
