// The first walk along a cell's list, which counts it and finds each point's nearest opaque surface.
// Loops here test at their ends, since llvmpipe runs a whole body for the turn that leaves it.

import constants::MOST_NODES;
import package::auto::cells::{OPAQUE_NODE, Points, RECORD_SHIFT, nodeAt, pointsOf};
import package::auto::fragment::{depthsAt, existAt};
import package::auto::record::numberInScene;
import package::common::surface::COINCIDENT;

struct Walk {
  nodes: u32,
  // Whether the list has more than MOST_NODES.
  isTooLong: bool,
  // For each point: the opaque surface's record or zero, the depth up to which layers show, and
  // how many opaque fragments there are.
  opaque: vec4u,
  limits: vec4f,
  fragments: vec4u,
}

fn walk(head: u32, points: Points) -> Walk {
  var found: Walk;
  var nearest = vec4f(1.0);
  var numbers = vec4u();
  var at = head;
  var node = nodeAt(at);
  loop {
    let next = select(node.next, 0u, at == 0u);
    // Fetched a turn ahead, so that it and the record miss the cache together.
    let following = nodeAt(next);
    @if(OPAQUE) {
      let record = node.entry >> RECORD_SHIFT;
      let depths = depthsAt(record, points);
      let number = vec4u(numberInScene(record));
      let isOpaque = (at != 0u) & ((node.entry & OPAQUE_NODE) != 0u);
      let covers = existAt(record, points, pointsOf(select(0u, node.entry & points.mask, isOpaque)));
      let wins = covers & ((depths < nearest) | ((depths == nearest) & (number > numbers)));
      found.opaque = select(found.opaque, vec4u(record), wins);
      found.fragments += vec4u(covers);
      nearest = select(nearest, depths, wins);
      numbers = select(numbers, number, wins);
    }
    found.nodes += u32(at != 0u);
    at = next;
    node = following;
    continuing { break if at == 0u || found.nodes == MOST_NODES; }
  }
  found.isTooLong = at != 0u;
  found.limits = nearest * COINCIDENT;
  return found;
}
