// The depths beyond which nothing can show, as auto/limit.wesl last found them: for each cell, and
// the farthest for each tile and for each block.

import constants::{BLOCK, TILE};
import package::auto::cells::{headOf, squareOf, tileCount};
import package::scene::table::texelOf;

var cellLimits: texture_2d<f32>;
// The tiles', then the blocks'.
var<storage, read> coarseLimits: array<f32>;

fn cellLimit(cell: vec2i) -> f32 {
  return textureLoad(cellLimits, texelOf(headOf(cell)), 0).r;
}

fn blockLimit(cell: vec2i) -> f32 {
  return coarseLimits[tileCount() + u32(squareOf(cell, BLOCK))];
}

// Whether something at this least depth may show in a rectangle of cells.
fn mayShow(first: vec2i, last: vec2i, depth: f32) -> bool {
  let isLarge = any(last - first >= vec2i(BLOCK));
  let side = select(TILE, BLOCK, isLarge);
  var cell = first;
  var shows = false;
  loop {
    let place = select(u32(squareOf(cell, TILE)), tileCount() + u32(squareOf(cell, BLOCK)), isLarge);
    shows = depth <= coarseLimits[place];
    // The last step may be a short one, so that no square is passed over.
    let isAtEnd = cell >= last;
    let next = min(cell + side, last);
    cell = select(vec2i(next.x, cell.y), vec2i(first.x, next.y), isAtEnd.x);
    continuing { break if shows || all(isAtEnd); }
  }
  return shows;
}
