// Walks rows of a triangle's cells, and adds a node to the list of each that it covers. Coverage is
// worked out in whole steps with the top-left rule, so it is what a render pass gives.

import package::auto::cells::{
  CELL, CELL_PIXELS, OPAQUE_NODE, POINTS_X, POINTS_Y, headOf, maskOf, pointsIn, pointsOf,
  splitWords,
};
import package::auto::limits::cellLimit;
import package::auto::marks::{marksIn, nearnessOf, putMarks};
import package::auto::record::{Ramp, viewZAround};
import package::auto::tallies::{allocateNodes, tallies};
import package::common::surface::{farthestDepthAt, nearestDepthAt};
import package::scene::table::texelOf;

var<storage, read_write> heads: array<atomic<u32>>;
var newNodes: texture_storage_2d<rgba16uint, write>;

// Each vector has a number for each of three sides, and for the near plane. A point (x, y) steps
// from the first cell's corner is covered if no a × x + b × y + c is negative.
struct Edges {
  a: vec4i,
  b: vec4i,
  c: vec4i,
}

// What to add to c, so that a point on an edge is covered only if that is a top or a left one.
fn fillRule(a: vec4i, b: vec4i) -> vec4i {
  return select(vec4i(-1), vec4i(), (a > vec4i()) | ((a == vec4i()) & (b > vec4i())));
}

// Every `stride`th row of a rectangle of cells, from `row` on, relative to the rectangle's first.
struct Rows {
  first: vec2i,
  last: vec2i,
  row: i32,
  stride: i32,
}

// The edges' values at a row's start, at the cell's point that is best for each; and how many cells
// to the right take one from them.
struct Bounds {
  best: vec4i,
  cells: vec4f,
}

// The first and last cell of a row that may be covered.
fn spanOf(edges: Edges, bounds: Bounds, row: i32, last: i32) -> vec2i {
  let at = vec4f(bounds.best + edges.b * (CELL * row)) * bounds.cells;
  let starts = select(vec4f(), at, edges.a >= vec4i());
  let ends = select(vec4f(1e4), at, edges.a < vec4i());
  let start = min(max(max(starts.x, starts.y), max(starts.z, starts.w)), 1e4);
  let end = max(min(min(ends.x, ends.y), min(ends.z, ends.w)), -2.0);
  return vec2i(max(i32(ceil(start - 1e-3)), 0), min(i32(floor(end + 1e-3)), last));
}

fn isCovered(values: vec4i) -> bool {
  return (values.x | values.y | values.z | values.w) >= 0;
}

// Gives the points of a mask that no opaque surface is known to hide, and marks them.
fn mark(cell: vec2i, mask: u32, distance: Ramp) -> u32 {
  let around = viewZAround(distance, (vec2f(cell) + 0.5) * CELL_PIXELS, 0.5 * CELL_PIXELS);
  let old = marksIn(cell);
  let own = select(vec4i(), vec4i(i32(nearnessOf(farthestDepthAt(around.y)))), pointsOf(mask));
  if any(own > old) { putMarks(cell, max(own, old)); }
  return mask & maskOf(vec4i(i32(nearnessOf(nearestDepthAt(around.x)) + 0.01)) >= old);
}

// Gives whether any list has a node for it.
fn scan(edges: Edges, rows: Rows, entry: u32, distance: Ramp) -> bool {
  let p0 = edges.a * POINTS_X.x + edges.b * POINTS_Y.x;
  let p1 = edges.a * POINTS_X.y + edges.b * POINTS_Y.y;
  let p2 = edges.a * POINTS_X.z + edges.b * POINTS_Y.z;
  let p3 = edges.a * POINTS_X.w + edges.b * POINTS_Y.w;
  let cells = select(-1.0 / vec4f(edges.a * CELL), vec4f(-1e4), edges.a == vec4i());
  let bounds = Bounds(edges.c + max(max(p0, p1), max(p2, p3)), cells);

  var left = 0;
  var row = rows.row;
  loop {
    let span = spanOf(edges, bounds, row, rows.last.x);
    left += select(0, max(span.y - span.x + 1, 0), row <= rows.last.y);
    row += rows.stride;
    continuing { break if row > rows.last.y; }
  }
  if left == 0 { return false; }
  var node = allocateNodes(u32(left));
  if node == 0u { return false; }

  // One loop for all rows keeps neighbouring invocations busy, whatever their triangles' shapes. It
  // tests at its end, since llvmpipe runs a loop's whole body for the turn that leaves it.
  row = rows.row - rows.stride;
  var span = vec2i(1, 0);
  var listed = 0u;
  @if(CULLING && !MARKING) var skipped = 0u;
  loop {
    let isSpent = span.x > span.y;
    row += select(0, rows.stride, isSpent);
    span = select(span, spanOf(edges, bounds, row, rows.last.x), isSpent);
    let values = edges.c + (edges.a * span.x + edges.b * row) * CELL;
    let covered = vec4(
      isCovered(values + p0), isCovered(values + p1), isCovered(values + p2), isCovered(values + p3),
    );
    let isInSpan = span.x <= span.y;
    var mask = select(0u, maskOf(covered), isInSpan);
    let cell = rows.first + vec2i(span.x, row);
    @if(MARKING) {
      mask = mark(cell, mask, distance);
      listed |= mask;
    }
    @if(CULLING && !MARKING) {
      let centre = (vec2f(cell) + 0.5) * CELL_PIXELS;
      if nearestDepthAt(viewZAround(distance, centre, 0.5 * CELL_PIXELS).x) > cellLimit(cell) {
        skipped += countOneBits(mask & pointsIn(cell).mask);
        mask = 0u;
      }
    }
    if mask != 0u {
      let next = atomicExchange(&heads[headOf(cell)], node);
      textureStore(newNodes, texelOf(node), splitWords(entry | mask, next));
    }
    node += u32(isInSpan);
    left -= i32(isInSpan);
    span.x++;
    continuing { break if left == 0 || (span.x > span.y && row + rows.stride > rows.last.y); }
  }
  @if(CULLING && !MARKING) {
    if skipped > 0u && (entry & OPAQUE_NODE) == 0u { atomicAdd(&tallies.skipped, skipped); }
  }
  @if(MARKING) { return listed != 0u; }
  @else { return true; }
}
