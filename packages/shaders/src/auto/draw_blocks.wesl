// Draws a large triangle's part of a block. BLOCK_LANES invocations take its rows in turn.

import constants::{BLOCK, BLOCK_LANES, WORKGROUP};
import package::auto::cells::{CELL, RECORD_SHIFT, begin, joinWords, sweep};
import package::auto::outline::{Lines, doubtOf, roughlyAt};
import package::auto::queue::{Invocation, Queue, numberOf};
import package::auto::record::{RECORD_TEXELS, rampAt, records};
import package::auto::scan::{Edges, Rows, scan};
import package::common::project::halfFrameSteps;
import package::scene::table::texelOf;

var<storage, read> blockQueue: Queue;
var blockList: texture_storage_2d<rgba16uint, read>;

fn wordsOf(address: u32) -> vec4i {
  return bitcast<vec4i>(textureLoad(records, texelOf(address)));
}

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  begin();
  let number = numberOf(invocation);
  let index = number / BLOCK_LANES;
  if index >= min(blockQueue.count, sweep.blockRoom) { return; }
  let listed = joinWords(textureLoad(blockList, texelOf(index)));
  let first = vec2i(vec2u(listed.y >> 13u, listed.y) & vec2u(0x1fffu));
  let lastColumn = min(((first.x - sweep.first.x) | (BLOCK - 1)) + sweep.first.x, sweep.last.x);
  let record = listed.x >> RECORD_SHIFT;
  let at = record + RECORD_TEXELS;
  let lines = Lines(wordsOf(at), wordsOf(at + 1u), wordsOf(at + 2u), bitcast<vec4f>(wordsOf(at + 3u)));

  // A line that passes the block by could overflow, and has nothing to say.
  let reach = vec4f(abs(lines.a) + abs(lines.b)) * (BLOCK * CELL) + doubtOf(lines);
  let matters = roughlyAt(lines, first) <= reach;
  let start = first * CELL - vec2i(halfFrameSteps());
  let edges = Edges(
    select(vec4i(), lines.a, matters),
    select(vec4i(), lines.b, matters),
    select(vec4i(), lines.c + lines.a * start.x + lines.b * start.y, matters),
  );
  let last = vec2i(lastColumn - first.x, i32(listed.y >> 26u));
  _ = scan(edges, Rows(first, last, i32(number % BLOCK_LANES), BLOCK_LANES), listed.x, rampAt(record + 1u));
}
