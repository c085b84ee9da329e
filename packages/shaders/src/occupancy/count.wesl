// Finds the k-th set bit. At least k fragments lie before the far edge of its interval, so none of
// the k nearest lies beyond it (the paper's Lemma 2.1).

import constants::{SLOTS, WORDS};
import package::common::nearness::flip;
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, band, outsideBand, pixelOf};
import package::depth_range::range::rangeAt;
import package::k_nearest::cull::cullLimits;
import package::occupancy::reaches::{reachTexel, reaches};

const INTERVALS = 32u * u32(WORDS);

// Moves the edge out by more than rounding can have moved a fragment across it.
const SLACK = 1.000002;

var<storage, read> occupancy: array<u32>;

// The number of intervals up to the k-th occupied one; or to the last, and false, if there are fewer.
struct Edge {
  intervals: u32,
  isKth: bool,
}

fn edgeOf(first: u32) -> Edge {
  var wanted = u32(SLOTS);
  var last = 0u;
  for (var word = 0u; word < u32(WORDS); word++) {
    var bits = occupancy[first + word];
    let count = countOneBits(bits);
    if count >= wanted {
      for (; wanted > 1u; wanted--) { bits &= bits - 1u; }
      return Edge(32u * word + firstTrailingBit(bits) + 1u, true);
    }
    wanted -= count;
    last = select(last, 32u * word + firstLeadingBit(bits) + 1u, count > 0u);
  }
  return Edge(last, false);
}

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  let edge = edgeOf(pixel.inBand * u32(WORDS));
  let range = rangeAt(pixel);
  let depth = (range.near + range.length * f32(edge.intervals) / f32(INTERVALS)) * SLACK;
  // The last interval has no far edge: it also holds whatever lies beyond the range.
  let isBounded = edge.intervals < INTERVALS;
  if edge.isKth && isBounded { cullLimits[pixel.inBand] = flip(depth); }
  let reach = select(select(1.0, depth, isBounded), -1.0, edge.intervals == 0u);
  textureStore(reaches, reachTexel(band.size.x, 0u, id.xy), vec4f(reach));
}
