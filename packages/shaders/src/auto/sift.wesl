// Picks the triangles that may cover a point, and gives each the address of its record. Most of a
// fine model's cover none. An invocation takes a cluster, so that its triangles share the atomics.

import constants::{CULLS_BACK, PARTLY_REMOVED, POINT, WORKGROUP};
import package::auto::cells::{CELL, POINTS_X, POINTS_Y, begin, joinWords, sweep};
import package::auto::corners::{Box, Corners, areaOf, boxOf, cornersAt, cornersOf, least, most};
import package::auto::marks::{leastOf, marksIn, nearnessOf};
import package::auto::queue::{Invocation, OpenQueue, Queue, enqueue, numberOf};
import package::auto::record::{EDGE_TEXELS, RECORD_TEXELS};
import package::auto::tallies::allocateRecords;
import package::auto::write_record::BOTH_HALVES;
import package::common::surface::nearestDepthAt;
import package::common::view::view;
import package::scene::instance::instanceOf;
import package::scene::stroke::{halfOf, strokeOf};
import package::scene::style::{flagsOf, hasFlag};
import package::scene::table::{clusterAt, isRemoved, partAt, rankOf, texelOf, triangleAt};

var<storage, read> clusterQueue: Queue;
var clusterList: texture_storage_2d<rgba16uint, read>;
var<storage, read_write> smallQueue: OpenQueue;
var<storage, read_write> largeQueue: OpenQueue;
// The arguments of the render pass's draw, which begin with its vertices.
@if(!IN_COMPUTE) var<storage, read_write> vertexCount: atomic<u32>;
// A triangle's place, its part, its record, and which half of a stroke it is. Small ones are listed
// from the start, and large ones from the end.
var picks: texture_storage_2d<rgba32uint, write>;

// Floats hold the areas of a triangle this many steps across exactly.
const WIDEST_SMALL = 2000.0;
// One invocation draws a triangle of about this many cells at the most.
const MOST_CELLS = 40.0;

// Of each of a cell's four points, the first at or after a step.
fn firstPoints(low: f32, points: vec4i) -> vec4f {
  return ceil((low - vec4f(points)) / CELL) * CELL + vec4f(points);
}

// For a triangle smaller than a cell this is exact, but for points on its edges.
fn mayCover(corners: Corners, low: vec2f, size: vec2f, area: f32) -> bool {
  let x = firstPoints(low.x, POINTS_X);
  let y = firstPoints(low.y, POINTS_Y);
  let x0 = corners.x.x - x;
  let x1 = corners.x.y - x;
  let x2 = corners.x.z - x;
  let y0 = corners.y.x - y;
  let y1 = corners.y.y - y;
  let y2 = corners.y.z - y;
  let a = (x0 * y1 - y0 * x1) * area;
  let b = (x1 * y2 - y1 * x2) * area;
  let c = (x2 * y0 - y2 * x0) * area;
  let inside = (a >= vec4f()) & (b >= vec4f()) & (c >= vec4f());
  return any(inside) || any(size >= vec2f(CELL));
}

// Told only of a triangle of up to two cells a side.
@if(CULLING && MARKING)
fn isBehindMarks(box: Box, nearest: f32) -> bool {
  let upper = min(marksIn(box.first), marksIn(vec2i(box.last.x, box.first.y)));
  let lower = min(marksIn(box.last), marksIn(vec2i(box.first.x, box.last.y)));
  let isBehind = i32(nearnessOf(nearestDepthAt(nearest)) + 0.01) < leastOf(min(upper, lower));
  return isBehind & all(box.last - box.first <= vec2i(1));
}

struct Verdict {
  kept: bool,
  small: bool,
}

fn judge(corners: Corners, cullsBack: bool) -> Verdict {
  let ahead = corners.z >= vec3f(view.near);
  let low = vec2f(least(corners.x), least(corners.y));
  let high = vec2f(most(corners.x), most(corners.y));
  let box = boxOf(low, high);
  let size = high - low;
  let area = areaOf(corners.x, corners.y);
  let isNarrow = all(ahead) && all(size <= vec2f(WIDEST_SMALL));
  let faces = area < 0.0 || (area > 0.0 && !cullsBack);
  var shows = all(box.first <= box.last) && (!isNarrow || (faces && mayCover(corners, low, size, area)));
  @if(CULLING && MARKING) { shows &= !isBehindMarks(box, least(corners.z)); }
  let cells = abs(area) / (2 * CELL * CELL) + (size.x + size.y) / CELL;
  return Verdict(select(any(ahead), shows, all(ahead)), isNarrow && cells <= MOST_CELLS);
}

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  begin();
  let index = numberOf(invocation);
  if index >= clusterQueue.count { return; }
  let listed = joinWords(textureLoad(clusterList, texelOf(index)));
  let part = listed.y;
  let cluster = clusterAt(listed.x, part);
  let instance = instanceOf(part);
  let flags = flagsOf(part);
  let cullsBack = hasFlag(flags, CULLS_BACK);
  @if(CUT) let own = partAt(part);

  // A bit for each triangle, of which a stroke has two.
  var kept = 0u;
  var small = 0u;
  var i = 0u;
  loop {
    let triangle = triangleAt(cluster.first + i, instance.mirrored);
    var isThere = true;
    @if(CUT) { isThere = !(hasFlag(flags, PARTLY_REMOVED) & isRemoved(rankOf(triangle, own))); }
    @if(STROKES) {
      let stroke = strokeOf(instance, triangle, cluster.first + i, flags);
      var first = judge(cornersAt(halfOf(stroke, false)), cullsBack);
      var second = judge(cornersAt(halfOf(stroke, true)), cullsBack);
      @if(IN_COMPUTE) {
        let isWhole = hasFlag(flags, POINT) & first.small;
        first.kept |= isWhole & second.kept;
        second.kept &= !isWhole;
        small |= (u32(first.small) | (u32(second.small) << 1u)) << (2u * i);
      }
      kept |= (u32(isThere & first.kept) | (u32(isThere & second.kept) << 1u)) << (2u * i);
    }
    @else {
      let verdict = judge(cornersOf(instance, triangle), cullsBack);
      kept |= u32(isThere & verdict.kept) << i;
      @if(IN_COMPUTE) { small |= u32(verdict.small) << i; }
    }
    i++;
    continuing { break if i >= cluster.count; }
  }
  if kept == 0u { return; }

  let smalls = countOneBits(kept & small);
  let larges = countOneBits(kept & ~small);
  let texels = (smalls + larges) * RECORD_TEXELS + larges * EDGE_TEXELS;
  var record = allocateRecords(texels);
  if record == 0u { return; }
  var nextSmall = 0u;
  var nextLarge = 0u;
  if smalls > 0u { nextSmall = enqueue(&smallQueue, smalls, WORKGROUP, sweep.pickRoom); }
  if larges > 0u { nextLarge = enqueue(&largeQueue, larges, WORKGROUP, sweep.pickRoom); }
  @if(!IN_COMPUTE) { atomicAdd(&vertexCount, 3u * larges); }
  loop {
    let bit = kept & (0u - kept);
    let isSmall = u32((small & bit) != 0u);
    let slot = select(sweep.pickRoom - 1u - nextLarge, nextSmall, isSmall != 0u);
    let at = countOneBits(bit - 1u);
    @if(STROKES) {
      let half = select(at & 1u, BOTH_HALVES, isSmall != 0u && hasFlag(flags, POINT));
      textureStore(picks, texelOf(slot), vec4u(cluster.first + (at >> 1u), part, record, half));
    }
    @else { textureStore(picks, texelOf(slot), vec4u(cluster.first + at, part, record, 0u)); }
    nextSmall += isSmall;
    nextLarge += 1u - isSmall;
    record += RECORD_TEXELS + (1u - isSmall) * EDGE_TEXELS;
    kept ^= bit;
    continuing { break if kept == 0u; }
  }
}
