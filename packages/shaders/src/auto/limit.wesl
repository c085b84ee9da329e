// Finds the depth beyond which nothing can show in a cell: that of opaque surfaces, or of the
// farthest of some layers that are enough to saturate it. An invocation takes a row of a tile.

import constants::{BLOCK, TILE, WORKGROUP};
import package::auto::cells::{
  CELL_PIXELS, OPAQUE_NODE, RECORD_SHIFT, begin, firstCellOf, headOf, nodeAt, pointsIn, pointsOf,
  squareOf, sweep, tileCount,
};
import package::auto::marks::{depthOfMark, leastOf, marksIn};
import package::auto::queue::{Invocation, numberOf};
import package::auto::record::{partOf, rampAt, viewZAround};
import package::common::surface::{COINCIDENT, farthestDepthAt};
import package::common::view::view;
import package::effects::blend::UNSEEN;
import package::scene::style::finishOf;
import package::scene::table::texelOf;

@if(!MARKING) var<storage, read> heads: array<u32>;
@if(!MARKING) var cellLimits: texture_storage_2d<r32float, read_write>;
var<storage, read_write> coarseLimits: array<atomic<u32>>;

// Any part of a list gives a limit that holds, so its end is left to stay within llvmpipe's loops.
const MOST_NODES = 4096;

@if(!MARKING)
fn limitOf(cell: vec2i) -> f32 {
  let centre = (vec2f(cell) + 0.5) * CELL_PIXELS;
  var through = vec4f(1.0);
  var farthest = vec4f();
  var opaque = vec4f(1.0);
  var next = heads[headOf(cell)];
  var steps = 0;
  loop {
    let node = nodeAt(next);
    let record = node.entry >> RECORD_SHIFT;
    let depth = farthestDepthAt(viewZAround(rampAt(record + 1u), centre, 0.5 * CELL_PIXELS).y);
    let alpha = finishOf(partOf(record)).leastAlpha;
    let isOpaque = (node.entry & OPAQUE_NODE) != 0u;
    let covered = pointsOf(select(0u, node.entry, next != 0u && alpha > 0.0));
    opaque = select(opaque, min(opaque, vec4f(depth * COINCIDENT)), covered & vec4(isOpaque));
    through = select(through, through * (1.0 - alpha), covered & vec4(!isOpaque));
    farthest = select(farthest, max(farthest, vec4f(depth)), covered & vec4(!isOpaque));
    next = select(node.next, 0u, next == 0u);
    steps++;
    continuing { break if next == 0u || steps == MOST_NODES; }
  }
  // Stricter than blending is, by more than the rounding of another order can come to.
  let limits = min(opaque, select(vec4f(1.0), farthest, through <= vec4f(0.5 * UNSEEN)));
  let shown = select(vec4f(), limits, pointsOf(pointsIn(cell).mask));
  return max(max(shown.x, shown.y), max(shown.z, shown.w));
}

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  begin();
  let number = numberOf(invocation);
  let tile = number / TILE;
  if tile >= tileCount() { return; }
  let first = firstCellOf(tile) + vec2i(0, i32(number % TILE));
  var farthest = 0.0;
  var cell = first;
  loop {
    @if(MARKING) {
      let bytes = select(vec4i(255), marksIn(cell), pointsOf(pointsIn(cell).mask));
      farthest = max(farthest, depthOfMark(leastOf(bytes)));
    }
    @else {
      let texel = texelOf(headOf(cell));
      let limit = min(limitOf(cell), select(1.0, textureLoad(cellLimits, texel).r, sweep.limited != 0u));
      textureStore(cellLimits, texel, vec4f(limit));
      farthest = max(farthest, limit);
    }
    cell.x++;
    continuing { break if cell.x == first.x + TILE; }
  }
  atomicMax(&coarseLimits[tile], bitcast<u32>(farthest));
  atomicMax(&coarseLimits[tileCount() + u32(squareOf(first, BLOCK))], bitcast<u32>(farthest));
}
