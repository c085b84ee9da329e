// Blends the listed tiles into the image. TILE invocations take a tile, a few neighbouring cells at
// a time. A cell that auto/layers.wesl fails on is left to auto/leftovers.wesl.

import constants::{TILE, WORKGROUP};
import package::auto::blend::{Counts, addCounts, finish, tally};
import package::auto::cells::{begin, firstCellOf, headOf, wordOf, pointsIn, positionOf};
import package::auto::fragment::beginShading;
import package::auto::layers::{blendLayers, blendOf};
import package::auto::queue::{Invocation, OpenQueue, Queue, enqueue, numberOf};
import package::auto::walk::walk;
import package::common::output::{encode, image};
import package::common::view::view;
import package::effects::blend::noLayers;

var<storage, read> heads: array<u32>;
var<storage, read> tileQueue: Queue;
var<storage, read> tileList: array<u32>;
var<storage, read_write> leftoverQueue: OpenQueue;
var<storage, read_write> leftoverList: array<u32>;

fn sum(v: vec4u) -> u32 {
  return v.x + v.y + v.z + v.w;
}

fn store(position: vec2f, color: vec4f) {
  let pixel = vec2u(vec2i(position));
  if all(pixel < view.size) { image[pixel.x + view.size.x * pixel.y] = encode(color); }
}

// Gives nothing to count for a cell that it leaves.
fn resolve(cell: vec2i) -> Counts {
  let head = heads[headOf(cell)];
  let points = pointsIn(cell);
  let found = walk(head, points);
  var covered = found.opaque != vec4u();
  var counts = Counts(0u, 0u, 0u, sum(found.fragments), sum(vec4u(covered)), 0u);
  var failed = found.isTooLong;
  @if(LAYERS) let layers = blendLayers(head, points, found);
  @if(LAYERS) {
    let inFront = layers.inFront;
    let most = max(max(inFront.x, inFront.y), max(inFront.z, inFront.w));
    counts = addCounts(counts, Counts(sum(inFront), most, sum(layers.all - inFront), sum(layers.all), layers.shown, 0u));
    covered |= inFront != vec4u();
    failed = layers.failed;
  }
  @if(MULTISAMPLED) { counts.covered = u32(any(covered)); }
  @else { counts.covered = sum(vec4u(covered)); }

  @if(MULTISAMPLED) var total = vec4f();
  var point = 0u;
  loop {
    var blend = noLayers();
    @if(LAYERS) { blend = blendOf(layers, point); }
    let position = positionOf(points, point);
    let color = finish(blend, wordOf(found.opaque, point), position);
    @if(MULTISAMPLED) { total += color; }
    @else { store(position, color); }
    point++;
    continuing { break if point == 4u; }
  }
  @if(MULTISAMPLED) { store(positionOf(points, 0u), 0.25 * total); }
  if !failed { return counts; }
  leftoverList[enqueue(&leftoverQueue, 1u, WORKGROUP / 4u, 0xffffffffu)] = u32(cell.x | (cell.y << 16u));
  return Counts();
}

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  begin();
  beginShading();
  let number = numberOf(invocation);
  if number / TILE >= tileQueue.count { return; }
  let lane = i32(number % TILE);
  let first = firstCellOf(tileList[number / TILE]) + vec2i(lane & 3, lane >> 2u);
  var counts: Counts;
  var turn = 0;
  loop {
    counts = addCounts(counts, resolve(first + vec2i(4 * (turn & 1), turn & 6)));
    turn++;
    continuing { break if turn == TILE; }
  }
  tally(counts);
}
