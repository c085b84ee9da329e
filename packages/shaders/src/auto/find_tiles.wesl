// Lists the tiles that have anything in them, an invocation each, unless room has run out. No other
// tile is touched again: the CPU gives it the background as it copies the image.

import constants::{TILE, WORKGROUP};
import package::auto::cells::{CELL_PIXELS, begin, firstCellOf, tileCount};
import package::auto::queue::{Invocation, OpenQueue, enqueue, numberOf};
import package::auto::tallies::tallies;
import package::common::view::view;
import package::scene::table::texelOf;

// A copy of `heads`, which llvmpipe reads far faster from a texture.
var headsCopy: texture_storage_2d<rgba32uint, read>;
var<storage, read_write> tileQueue: OpenQueue;
var<storage, read_write> tileList: array<u32>;
// For each tile of the frame, whether it is written into the image.
var<storage, read_write> written: array<u32>;

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  const FOURS = TILE * TILE / 4u;
  const SIDE = u32(TILE * CELL_PIXELS);
  begin();
  let tile = numberOf(invocation);
  if tile >= tileCount() { return; }
  var at = tile * FOURS;
  var found = false;
  loop {
    found = any(textureLoad(headsCopy, texelOf(at)) != vec4u());
    at++;
    continuing { break if found || at % FOURS == 0u; }
  }
  let inFrame = vec2u(firstCellOf(tile)) / TILE;
  written[inFrame.x + inFrame.y * ((view.size.x + SIDE - 1u) / SIDE)] = u32(found);
  if found && atomicLoad(&tallies.overflowed) == 0u {
    tileList[enqueue(&tileQueue, 1u, WORKGROUP / TILE, tileCount())] = tile;
  }
}
