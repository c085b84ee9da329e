// The k+-buffer keeps a pixel's k nearest fragments unsorted, with the farthest of them first: in a
// max-array or a max-heap. A fragment that is not nearer than that one is culled; any other replaces
// it. This is the paper's critical section. With no pixel interlock, fragments queue for it in linked
// lists, and here one invocation takes its pixel's queue in order. It then publishes the farthest
// depth, against which the geometry that follows is culled before it is shaded or queued.

import constants::SLOTS;
import package::common::fragment::{Fragment, nearer};
import package::common::nearness::flip;
import package::common::sort::fragments;
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::k_nearest::cull::cullLimits;
import package::linked_list::list::{STRIDE, advance};
import package::linked_list::queue::{closeQueue, openQueue};

const K = u32(SLOTS);

var<storage, read_write> admittedTally: array<u32>;

// The slot that must hold something at least as far as `slot` does.
fn parentOf(slot: u32) -> u32 {
  @if(HEAP) { return (slot - 1u) / 2u; }
  @else { return 0u; }
}

// The first slot of which `slot` is the parent, and the one after the last.
fn childrenOf(slot: u32) -> vec2u {
  @if(HEAP) { return min(2u * slot + vec2u(1u, 3u), vec2u(K)); }
  @else { return vec2u(1u, select(1u, K, slot == 0u)); }
}

fn append(first: u32, count: u32, fragment: Fragment) {
  var hole = count;
  while hole > 0u {
    let parent = fragments[first + parentOf(hole)];
    if nearer(fragment.xy, parent.xy) { break; }
    fragments[first + hole] = parent;
    hole = parentOf(hole);
  }
  fragments[first + hole] = fragment;
}

fn replaceFarthest(first: u32, fragment: Fragment) {
  var hole = 0u;
  loop {
    var farthest = hole;
    var farthestKey = fragment.xy;
    let children = childrenOf(hole);
    for (var child = children.x; child < children.y; child++) {
      let key = fragments[first + child].xy;
      if nearer(farthestKey, key) {
        farthest = child;
        farthestKey = key;
      }
    }
    if farthest == hole { break; }
    fragments[first + hole] = fragments[first + farthest];
    hole = farthest;
  }
  fragments[first + hole] = fragment;
}

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  var link = openQueue(pixel);
  if link == 0u { return; }
  let first = pixel.inBand * K;
  var admitted = admittedTally[pixel.inFrame];
  for (var step = 0u; step < STRIDE && link != 0u; step++) {
    let fragment = advance(&link);
    if admitted < K {
      append(first, admitted, fragment);
      admitted++;
    } else if nearer(fragment.xy, fragments[first].xy) {
      replaceFarthest(first, fragment);
      admitted++;
    }
  }
  admittedTally[pixel.inFrame] = admitted;
  if admitted >= K { cullLimits[pixel.inBand] = flip(bitcast<f32>(fragments[first].x)); }
  closeQueue(pixel, link);
}
