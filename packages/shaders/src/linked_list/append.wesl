// Each pixel has a linked list. A fragment takes the next node from one shared counter and swaps
// itself in as its pixel's head. Links hold a node's index plus one, so that zero ends a list. When
// the nodes run out, `needed` says how many there should have been, and the pass is run again.
// band.args.x is the number of nodes, and band.args.y is 1 on the first try, which alone tallies.

import package::common::fragment::{Fragment, fragmentOf};
import package::common::surface::surfaceAt;
import package::common::tally::tally;
import package::common::varyings::Varyings;
import package::common::view::band;
import package::k_nearest::cull::survives;

struct Allocator {
  needed: atomic<u32>,
  taken: atomic<u32>,
}

var<storage, read_write> allocator: Allocator;
var<storage, read_write> heads: array<atomic<u32>>;
var<storage, read_write> links: array<u32>;
var<storage, read_write> nodes: array<Fragment>;

@fragment
fn main(in: Varyings) {
  let surface = surfaceAt(in);
  @if(!TALLIED) {
    if band.args.y == 1u { _ = tally(surface); }
  }
  if !survives(surface) { return; }
  let node = atomicAdd(&allocator.taken, 1u);
  if node >= band.args.x {
    atomicMax(&allocator.needed, node + 1u);
    return;
  }
  nodes[node] = fragmentOf(in, surface);
  links[node] = atomicExchange(&heads[surface.pixel.inBand], node + 1u);
}
