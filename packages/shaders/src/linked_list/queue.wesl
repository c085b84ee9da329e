// The lists of append.wesl as queues, for a critical section that must meet a pixel's fragments in
// scene order, as a pixel interlock would give them. A list has the latest to arrive first, so its
// nodes are moved one by one into a second list, sorted by triangle. Arrival is in scene order or
// near it, so each goes at or near the front. The second heads follow the first in `heads`.

import package::common::view::{Pixel, band};
import package::linked_list::list::{heads, links, nodes, unfinished};

// A dispatch starts no further move after this many steps.
const MOST_STEPS = 8192u;

fn secondHead(pixel: Pixel) -> u32 {
  return band.size.x * band.size.y + pixel.inBand;
}

// The link of the pixel's first fragment. Zero if it has none, or if they are not yet in order.
fn openQueue(pixel: Pixel) -> u32 {
  var first = heads[secondHead(pixel)];
  var link = heads[pixel.inBand];
  if link == 0u { return first; }
  for (var steps = 0u; link != 0u && steps < MOST_STEPS; steps++) {
    let moved = link;
    link = links[moved - 1u];
    // Earlier triangles have greater ranks.
    let rank = nodes[moved - 1u].y;
    var before = 0u;
    var after = first;
    for (; after != 0u && nodes[after - 1u].y > rank; steps++) {
      before = after;
      after = links[after - 1u];
    }
    links[moved - 1u] = after;
    if before == 0u { first = moved; } else { links[before - 1u] = moved; }
  }
  heads[pixel.inBand] = link;
  leaveQueue(pixel, first, link != 0u);
  return select(0u, first, link == 0u);
}

fn leaveQueue(pixel: Pixel, link: u32, isUnfinished: bool) {
  heads[secondHead(pixel)] = link;
  if isUnfinished { atomicStore(&unfinished, 1u); }
}

// Leaves the rest of an opened queue, if any, to another dispatch.
fn closeQueue(pixel: Pixel, link: u32) {
  leaveQueue(pixel, link, link != 0u);
}
