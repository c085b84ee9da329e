// Lists the slice's clusters that may show in the band: an invocation for each of every instance.

import constants::WORKGROUP;
import package::auto::cells::{begin, splitWords, sweep};
import package::auto::footprint::{binOf, footprintOf, isInBand, isWanted};
import package::auto::limits::mayShow;
import package::auto::queue::{Invocation, OpenQueue, enqueue, numberOf};
import package::auto::tallies::tallies;
import package::scene::style::flagsOf;
import package::scene::table::{clusterAt, partOfCluster, texelOf};

@if(SLICED) var<storage, read> sharesBefore: array<f32>;
var<storage, read_write> clusterQueue: OpenQueue;
// A cluster's number, and its part.
var clusterList: texture_storage_2d<rgba16uint, write>;

@compute @workgroup_size(WORKGROUP)
fn main(invocation: Invocation) {
  begin();
  let number = numberOf(invocation);
  if number >= sweep.clusters { return; }
  let part = partOfCluster(number);
  let cluster = clusterAt(number, part);
  let footprint = footprintOf(cluster, part);
  if !isInBand(footprint) || !isWanted(flagsOf(part)) { return; }
  @if(SLICED) {
    let share = sharesBefore[binOf(footprint)];
    if share < sweep.shares.x || share >= sweep.shares.y { return; }
  }
  @if(CULLING) {
    if !mayShow(footprint.first, footprint.last, footprint.depth) {
      atomicAdd(&tallies.culledTriangles, cluster.count);
      return;
    }
  }
  @if(SLICED) { atomicAdd(&tallies.drawnTriangles, cluster.count); }
  let index = enqueue(&clusterQueue, 1u, WORKGROUP, sweep.clusters);
  textureStore(clusterList, texelOf(index), splitWords(number, part));
}
