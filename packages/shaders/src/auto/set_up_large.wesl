// Makes the record of a large triangle, an invocation each, and lists the blocks that it may cover.
// Where a render pass does the drawing, all triangles come here, for their records alone.

import constants::{BLOCK, BLOCK_LANES, CULLS_BACK, WORKGROUP};
import package::auto::cells::{CELL, CELL_PIXELS, begin, splitWords, sweep};
import package::auto::corners::boxOf;
import package::auto::limits::blockLimit;
import package::auto::outline::{Lines, doubtOf, outlineOf, roughlyAt};
import package::auto::queue::{Invocation, OpenQueue, Queue, enqueue, numberOf};
import package::auto::record::{RECORD_TEXELS, Ramp, viewZAround};
import package::auto::tallies::tallies;
import package::auto::write_record::{cornersOfPick, distanceOf, entryOf, newRecords, pickAt, writeRecord};
import package::common::surface::nearestDepthAt;
import package::scene::style::{flagsOf, hasFlag};
import package::scene::table::texelOf;

var<storage, read> largeQueue: Queue;
@if(IN_COMPUTE) var<storage, read_write> blockQueue: OpenQueue;
// A triangle's entry; and above the first row of a block that it may cover, in 13 bits each, the
// block's first column, and how many more rows there are.
@if(IN_COMPUTE) var blockList: texture_storage_2d<rgba16uint, write>;

fn mayCover(lines: Lines, first: vec2i, last: vec2i) -> bool {
  let size = vec2f((last - first + 1) * CELL);
  let rise = vec4f(max(lines.a, vec4i())) * size.x + vec4f(max(lines.b, vec4i())) * size.y;
  return all(roughlyAt(lines, first) + rise + doubtOf(lines) >= vec4f());
}

@if(IN_COMPUTE)
fn listBlocks(lines: Lines, first: vec2i, last: vec2i, entry: u32, distance: Ramp) {
  var at = first;
  var listed = 0u;
  loop {
    let end = min(((at - sweep.first) | vec2i(BLOCK - 1)) + sweep.first, last);
    var shows = mayCover(lines, at, end);
    @if(CULLING) {
      let size = vec2f(end - at + 1) * CELL_PIXELS;
      let around = viewZAround(distance, vec2f(at * CELL_PIXELS) + 0.5 * size, 0.5 * max(size.x, size.y));
      shows &= nearestDepthAt(around.x) <= blockLimit(at);
    }
    if shows {
      listed = enqueue(&blockQueue, 1u, WORKGROUP / BLOCK_LANES, sweep.blockRoom) + 1u;
      let word = u32(at.y | (at.x << 13u) | ((end.y - at.y) << 26u));
      if listed <= sweep.blockRoom { textureStore(blockList, texelOf(listed - 1u), splitWords(entry, word)); }
    }
    at = select(vec2i(end.x + 1, at.y), vec2i(first.x, end.y + 1), end.x == last.x);
    continuing { break if at.y > last.y; }
  }
  atomicMax(&tallies.blocks, listed);
  if listed > sweep.blockRoom { atomicStore(&tallies.overflowed, 1u); }
}

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  begin();
  let index = numberOf(invocation);
  if index >= largeQueue.count { return; }
  let pick = pickAt(sweep.pickRoom - 1u - index);
  let corners = cornersOfPick(pick);
  let outline = outlineOf(corners);
  let distance = distanceOf(corners, outline.shares, outline.origin * CELL_PIXELS);
  writeRecord(pick, corners, outline.shares, distance, outline.turn < 0);
  @if(IN_COMPUTE) {
    let box = boxOf(outline.low, outline.high);
    let faces = outline.turn < 0 || (outline.turn > 0 && !hasFlag(flagsOf(pick.part), CULLS_BACK));
    if !faces || any(box.first > box.last) { return; }
    let lines = outline.lines;
    let at = pick.record + RECORD_TEXELS;
    textureStore(newRecords, texelOf(at), bitcast<vec4u>(lines.a));
    textureStore(newRecords, texelOf(at + 1u), bitcast<vec4u>(lines.b));
    textureStore(newRecords, texelOf(at + 2u), bitcast<vec4u>(lines.c));
    textureStore(newRecords, texelOf(at + 3u), bitcast<vec4u>(lines.roughly));
    listBlocks(lines, box.first, box.last, entryOf(pick), distance);
  }
}
