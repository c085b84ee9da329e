// Sums the clusters' areas on the screen by their depth, so that slices can be cut by their work.

import constants::{TILE, WORKGROUP};
import package::auto::cells::{begin, sweep};
import package::auto::footprint::{binOf, footprintOf, isInBand, isWanted};
import package::auto::queue::{Invocation, numberOf};
import package::scene::style::flagsOf;
import package::scene::table::{clusterAt, partOfCluster};

var<storage, read_write> areas: array<atomic<u32>>;

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  begin();
  let number = numberOf(invocation);
  if number >= sweep.clusters { return; }
  let part = partOfCluster(number);
  let footprint = footprintOf(clusterAt(number, part), part);
  if !isInBand(footprint) || !isWanted(flagsOf(part)) { return; }
  let size = footprint.last - footprint.first + 1;
  atomicAdd(&areas[binOf(footprint)], u32(size.x * size.y) / (TILE * TILE) + 1u);
}
