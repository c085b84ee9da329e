// What a band took and held, as methods/auto/tallies.ts reads it.

import package::auto::cells::sweep;

struct Tallies {
  // What was asked for, even beyond the room that there was.
  records: atomic<u32>,
  nodes: atomic<u32>,
  blocks: atomic<u32>,
  // Non-zero if room ran out, and if a list was too long to blend.
  overflowed: atomic<u32>,
  tooDeep: atomic<u32>,
  culledTriangles: atomic<u32>,
  drawnTriangles: atomic<u32>,
  // Transparent fragments: left out of the lists, behind an opaque surface, and before it.
  skipped: atomic<u32>,
  hidden: atomic<u32>,
  layers: atomic<u32>,
  maxLayers: atomic<u32>,
  covered: atomic<u32>,
  // Fragments of any kind in the lists, and those of them that showed.
  listed: atomic<u32>,
  shown: atomic<u32>,
  // The room that auto/layers.wesl has taken.
  stretches: atomic<u32>,
}

var<storage, read_write> tallies: Tallies;

// Zero, which nothing has as its address, says that room ran out.
fn claim(taken: u32, count: u32, room: u32) -> u32 {
  if taken + count < room { return taken + 1u; }
  atomicStore(&tallies.overflowed, 1u);
  return 0u;
}

fn allocateRecords(texels: u32) -> u32 {
  return claim(atomicAdd(&tallies.records, texels), texels, sweep.recordRoom);
}

fn allocateNodes(count: u32) -> u32 {
  return claim(atomicAdd(&tallies.nodes, count), count, sweep.nodeRoom);
}
