// Blends the cells that auto/resolve.wesl left, an invocation to a point. It works in the same way,
// but more slowly: its chain holds whole keys.

import constants::{MOST_ROUNDS, WORKGROUP};
import package::auto::blend::{Counts, finish, tally};
import package::auto::cells::{
  OPAQUE_NODE, RECORD_SHIFT, begin, headOf, nodeAt, floatOf, wordOf, pointsIn, positionOf,
};
import package::auto::exact_chain::{Link, NO_CHAIN, insert, takeNearest};
import package::auto::fragment::{Key, NO_KEY, beginShading, existsAt, isNearer, keyAt, layerAt};
import package::auto::queue::{Invocation, Queue, numberOf};
import package::auto::tallies::tallies;
import package::auto::walk::{Walk, walk};
import package::common::output::{encode, image};
import package::common::view::view;
import package::effects::blend::{Blend, isSaturated, noLayers, under};

var<storage, read> heads: array<u32>;
var<storage, read> leftoverQueue: Queue;
var<storage, read> leftoverList: array<u32>;

@if(MULTISAMPLED) var<workgroup> colors: array<vec4f, WORKGROUP>;
@if(MULTISAMPLED) var<workgroup> covered: array<u32, WORKGROUP>;

fn blendPoint(counts: ptr<function, Counts>, head: u32, point: u32, position: vec2f, found: Walk) -> Blend {
  var blend = noLayers();
  var last = Key();
  var rounds = 0;
  var all = 0u;
  var inFront = 0u;
  loop {
    var chain = NO_CHAIN;
    var goesOn = false;
    var at = head;
    var place = 0u;
    all = 0u;
    inFront = 0u;
    loop {
      let node = nodeAt(at);
      let record = node.entry >> RECORD_SHIFT;
      let key = keyAt(record, position);
      let bit = 1u << point;
      let exists = (at != 0u) & ((node.entry & (bit | OPAQUE_NODE)) == bit) & existsAt(record, position);
      let shows = exists & (bitcast<f32>(key.x) <= floatOf(found.limits, point));
      all += u32(exists);
      inFront += u32(shows);
      goesOn |= insert(&chain, Link(select(NO_KEY, key, shows & isNearer(last, key)), record));
      at = node.next;
      place++;
      continuing { break if place >= found.nodes; }
    }
    loop {
      let link = takeNearest(&chain);
      if link.key.x != NO_KEY.x {
        blend = under(blend, layerAt(link.record, link.key, position), position);
        last = link.key;
        (*counts).shown++;
      }
      continuing { break if chain.a.a.key.x == NO_KEY.x || isSaturated(blend); }
    }
    goesOn &= !isSaturated(blend);
    rounds++;
    if goesOn && rounds == MOST_ROUNDS { atomicStore(&tallies.tooDeep, 1u); }
    continuing { break if !goesOn || rounds == MOST_ROUNDS; }
  }
  (*counts).layers = inFront;
  (*counts).maxLayers = inFront;
  (*counts).hidden = all - inFront;
  (*counts).listed += all;
  return blend;
}

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  begin();
  beginShading();
  let number = numberOf(invocation);
  let packed = leftoverList[number / 4u];
  let cell = vec2i(vec2u(packed & 0xffffu, packed >> 16u));
  let points = pointsIn(cell);
  let point = number % 4u;
  let position = positionOf(points, point);
  let isThere = number / 4u < leftoverQueue.count && ((points.mask >> point) & 1u) != 0u;
  let head = select(0u, heads[headOf(cell)], isThere);
  let found = walk(head, points);
  let opaque = wordOf(found.opaque, point);
  var counts = Counts(0u, 0u, 0u, wordOf(found.fragments, point), u32(opaque != 0u), 0u);
  var blend = noLayers();
  if found.isTooLong {
    atomicStore(&tallies.tooDeep, 1u);
  } else {
    @if(LAYERS) { blend = blendPoint(&counts, head, point, position, found); }
  }
  var color = finish(blend, opaque, position);
  counts.covered = u32(counts.shown > 0u);
  var writes = isThere;
  @if(MULTISAMPLED) {
    colors[invocation.index] = color;
    covered[invocation.index] = counts.covered;
    workgroupBarrier();
    let at = invocation.index - point;
    color = 0.25 * (colors[at] + colors[at + 1u] + colors[at + 2u] + colors[at + 3u]);
    writes &= point == 0u;
    counts.covered = u32(writes) & (covered[at] | covered[at + 1u] | covered[at + 2u] | covered[at + 3u]);
  }
  if writes { image[u32(position.x) + view.size.x * u32(position.y)] = encode(color); }
  if isThere { tally(counts); }
}
