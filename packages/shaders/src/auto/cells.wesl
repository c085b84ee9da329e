// `auto` works on cells of four sample points: 2x2 pixels, or the four samples of one pixel. Each
// cell has a linked list with a node for every triangle that covers any of its points. A node holds
// no depth and no colour, only a mask and the address of the triangle's record, so nothing is
// shaded until it is known to show.

import constants::TILE;
import package::common::project::SNAP_STEPS;
import package::common::view::{view, viewUniform};
import package::scene::table::texelOf;

// What the passes over one slice of one band have in common. A band is a rectangle of whole tiles,
// and a slice is a range of depths.
struct Sweep {
  // The band's first and last cells.
  first: vec2i,
  last: vec2i,
  // How many of each there is room for.
  recordRoom: u32,
  nodeRoom: u32,
  blockRoom: u32,
  pickRoom: u32,
  // The slice has the clusters whose share of the work in front of them lies in this range.
  shares: vec2f,
  // Flags that a part must have, and must lack, to be in the slice.
  wanted: u32,
  unwanted: u32,
  // The clusters of the scene, with every instance counted.
  clusters: u32,
  // Non-zero if limits from an earlier slice of the band are there.
  limited: u32,
}

var<uniform> sweepUniform: Sweep;
var<private> sweep: Sweep;

// Call first: see `view`.
fn begin() {
  view = viewUniform;
  sweep = sweepUniform;
}

// A cell's side in pixels, and where its points lie in it, in the steps that corners snap to.
@if(!MULTISAMPLED) const CELL_PIXELS = 2;
@if(!MULTISAMPLED) const POINTS_X = vec4i(8, 24, 8, 24);
@if(!MULTISAMPLED) const POINTS_Y = vec4i(8, 8, 24, 24);
@if(MULTISAMPLED) const CELL_PIXELS = 1;
@if(MULTISAMPLED) const POINTS_X = vec4i(6, 14, 2, 10);
@if(MULTISAMPLED) const POINTS_Y = vec4i(2, 6, 10, 14);

const CELL = CELL_PIXELS * SNAP_STEPS;
const CELL_BITS = countTrailingZeros(u32(CELL));
// No point is nearer to a side of its cell.
const INSET = min(POINTS_X.x, POINTS_X.z);
const POINT_BITS = vec4u(1u, 2u, 4u, 8u);

fn maskOf(points: vec4<bool>) -> u32 {
  let bits = select(vec4u(), POINT_BITS, points);
  return bits.x | bits.y | bits.z | bits.w;
}

fn pointsOf(mask: u32) -> vec4<bool> {
  return (vec4u(mask) & POINT_BITS) != vec4u();
}

// A cell's points, in pixels from the corner of the frame.
struct Points {
  x: vec4f,
  y: vec4f,
  // Those within the frame, which ends inside a cell if its size is odd.
  mask: u32,
}

fn pointsIn(cell: vec2i) -> Points {
  let x = f32(cell.x * CELL_PIXELS) + vec4f(POINTS_X) / SNAP_STEPS;
  let y = f32(cell.y * CELL_PIXELS) + vec4f(POINTS_Y) / SNAP_STEPS;
  let size = vec2f(vec2i(view.size));
  return Points(x, y, maskOf((x < vec4f(size.x)) & (y < vec4f(size.y))));
}

// Selected, since indexing by a variable goes through memory.
fn floatOf(values: vec4f, point: u32) -> f32 {
  let two = select(values.xy, values.zw, point >= 2u);
  return select(two.x, two.y, (point & 1u) != 0u);
}

fn wordOf(values: vec4u, point: u32) -> u32 {
  let two = select(values.xy, values.zw, point >= 2u);
  return select(two.x, two.y, (point & 1u) != 0u);
}

fn positionOf(points: Points, point: u32) -> vec2f {
  return vec2f(floatOf(points.x, point), floatOf(points.y, point));
}

// The band's tiles are TILE cells square, and its blocks BLOCK. Both are numbered row by row.
fn squaresAcross(side: i32) -> i32 {
  return (sweep.last.x - sweep.first.x) / side + 1;
}

fn squareOf(cell: vec2i, side: i32) -> i32 {
  let square = (cell - sweep.first) >> vec2u(countTrailingZeros(u32(side)));
  return square.y * squaresAcross(side) + square.x;
}

fn tileCount() -> u32 {
  return u32(squareOf(sweep.last, TILE)) + 1u;
}

fn firstCellOf(tile: u32) -> vec2i {
  let across = u32(squaresAcross(TILE));
  return sweep.first + TILE * vec2i(vec2u(tile % across, tile / across));
}

// Where the head of a cell's list is. Those of a tile lie together.
fn headOf(cell: vec2i) -> u32 {
  return u32((squareOf(cell, TILE) * TILE + (cell.y & (TILE - 1))) * TILE + (cell.x & (TILE - 1)));
}

// A node's first word is its record's address, above OPAQUE_NODE, above its mask.
const OPAQUE_NODE = 16u;
const RECORD_SHIFT = 5u;

struct Node {
  entry: u32,
  // Zero ends a list.
  next: u32,
}

// Two words to a texel, in a format that compatibility mode can store.
fn splitWords(a: u32, b: u32) -> vec4u {
  return vec4u(a & 0xffffu, a >> 16u, b & 0xffffu, b >> 16u);
}

fn joinWords(halves: vec4u) -> vec2u {
  return halves.xz | (halves.yw << vec2u(16u));
}

var nodes: texture_storage_2d<rgba16uint, read>;

fn nodeAt(index: u32) -> Node {
  let words = joinWords(textureLoad(nodes, texelOf(index)));
  return Node(words.x, words.y);
}
