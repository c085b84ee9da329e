// Makes the record of a small triangle and draws it, an invocation each.

import constants::WORKGROUP;
import package::auto::cells::{CELL, CELL_PIXELS, begin};
import package::auto::corners::{areaOf, boxOf, least, most};
import package::auto::queue::{Invocation, Queue, numberOf};
import package::auto::scan::{Edges, Rows, fillRule, scan};
import package::auto::write_record::{BOTH_HALVES, cornersOfPick, distanceOf, entryOf, pickAt, sharesOf, writeRecord};

var<storage, read> smallQueue: Queue;

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  begin();
  let index = numberOf(invocation);
  if index >= smallQueue.count { return; }
  let pick = pickAt(index);
  let corners = cornersOfPick(pick);
  let low = vec2f(least(corners.x), least(corners.y));
  let box = boxOf(low, vec2f(most(corners.x), most(corners.y)));
  // The record's origin is the same whatever band it is made for.
  let origin = max(vec2i(floor(low / CELL)), vec2i());
  let area = areaOf(corners.x, corners.y);
  let shares = sharesOf(corners.x - f32(origin.x * CELL), corners.y - f32(origin.y * CELL), area, corners.z);
  let distance = distanceOf(corners, shares, origin * CELL_PIXELS);
  @if(!MARKING) { writeRecord(pick, corners, shares, distance, area < 0.0); }

  let x = vec3i(corners.x) - box.first.x * CELL;
  let y = vec3i(corners.y) - box.first.y * CELL;
  let turn = select(1, -1, area < 0.0);
  let a = (y.yzx - y.zxy) * turn;
  let b = (x.zxy - x.yzx) * turn;
  let c = fillRule(vec4i(a, 0), vec4i(b, 0)).xyz - a * x.yzx - b * y.yzx;
  var edges = Edges(vec4i(a, 0), vec4i(b, 0), vec4i(c, 0));
  @if(STROKES) {
    const A = vec4i(1, -1, 0, 0);
    const B = vec4i(0, 0, 1, -1);
    if pick.half == BOTH_HALVES { edges = Edges(A, B, fillRule(A, B) + vec4i(-x.x, x.z, -y.z, y.x)); }
  }
  let isListed = scan(edges, Rows(box.first, box.last - box.first, 0, 1), entryOf(pick), distance);
  @if(MARKING) {
    if isListed { writeRecord(pick, corners, shares, distance, area < 0.0); }
  }
}
