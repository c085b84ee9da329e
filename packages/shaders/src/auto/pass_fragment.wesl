// Adds a node for one point. A render pass cannot tell which others of its cell a triangle covers.

import package::auto::cells::{CELL_PIXELS, OPAQUE_NODE, begin, headOf, splitWords};
import package::auto::limits::cellLimit;
import package::auto::pass_vertex::Corner;
import package::auto::scan::{heads, newNodes};
import package::auto::tallies::{allocateNodes, tallies};
import package::common::surface::nearestDepthAt;
import package::scene::table::texelOf;

@fragment
fn main(in: Corner, @builtin(front_facing) front: bool) {
  begin();
  if !front && in.marks.z != 0u { return; }
  let pixel = vec2i(in.position.xy);
  let cell = pixel / CELL_PIXELS;
  @if(CULLING) {
    if nearestDepthAt(in.viewZ) > cellLimit(cell) {
      if (in.marks.x & OPAQUE_NODE) == 0u { atomicAdd(&tallies.skipped, 1u); }
      return;
    }
  }
  let within = pixel % CELL_PIXELS;
  let point = in.marks.y + u32(within.x + 2 * within.y);
  let node = allocateNodes(1u);
  if node == 0u { return; }
  let next = atomicExchange(&heads[headOf(cell)], node);
  textureStore(newNodes, texelOf(node), splitWords(in.marks.x | (1u << point), next));
}
