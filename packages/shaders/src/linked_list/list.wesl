// The lists of append.wesl, for the compute passes that walk them.

import package::common::fragment::Fragment;
import package::common::view::Pixel;

var<storage, read_write> heads: array<u32>;
var<storage, read_write> links: array<u32>;
var<storage, read> nodes: array<Fragment>;
var<storage, read_write> unfinished: atomic<u32>;

// One dispatch takes at most this many nodes off a list. With 64 turns of a loop for each, that is
// still within llvmpipe's limit.
const STRIDE = 512u;

// Takes the fragment at `link`, and moves the link on.
fn advance(link: ptr<function, u32>) -> Fragment {
  let node = *link - 1u;
  *link = links[node];
  return nodes[node];
}

// Leaves the rest of a list, if any, to another dispatch.
fn leaveRest(pixel: Pixel, link: u32) {
  heads[pixel.inBand] = link;
  if link != 0u { atomicStore(&unfinished, 1u); }
}
