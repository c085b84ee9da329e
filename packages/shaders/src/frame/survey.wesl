// Sums the tallies over each tile. The CPU adds up the tiles, since a whole frame can have more
// fragments than 32 bits count. band.args.x is the most that a pixel can store.

import package::common::opaque::opaqueDepthAt;
import package::common::view::{TILE, band, pixelAt, tileOrigin, view};

struct Sums {
  layers: u32,
  hidden: u32,
  admitted: u32,
  stored: u32,
  maxLayers: u32,
  covered: u32,
}

var<storage, read> layerTally: array<u32>;
@if(OPAQUE) var<storage, read> hiddenTally: array<u32>;
@if(ADMITTED) var<storage, read> admittedTally: array<u32>;
@if(STORED) var<storage, read> storedTally: array<u32>;
// With several samples, how many had come when a pixel was first covered, or zero.
@if(MULTISAMPLED) var<storage, read_write> coveredBefore: array<u32>;
var<storage, read_write> tileSums: array<Sums>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= arrayLength(&tileSums) { return; }
  var sums: Sums;
  let origin = tileOrigin(id.x);
  let size = min(band.size - origin, vec2u(TILE));
  for (var step = 0u; step < TILE * size.y; step++) {
    if step % TILE >= size.x { continue; }
    let pixel = pixelAt(band.origin + origin + vec2u(step % TILE, step / TILE));
    let i = pixel.inFrame;
    let layers = layerTally[i];
    sums.layers += layers;
    var kept = layers;
    @if(ADMITTED) { kept = admittedTally[i]; }
    sums.admitted += kept;
    @if(STORED) { kept = storedTally[i]; }
    kept = min(kept, band.args.x);
    sums.stored += kept;
    sums.maxLayers = max(sums.maxLayers, layers);
    @if(OPAQUE) { sums.hidden += hiddenTally[i]; }
    var covered = layers > 0u || opaqueDepthAt(pixel.xy) < 1.0;
    @if(MULTISAMPLED) {
      let before = coveredBefore[i] - 1u < view.sampleIndex;
      if !before { coveredBefore[i] = select(0u, view.sampleIndex + 1u, covered); }
      covered = covered && !before;
    }
    sums.covered += u32(covered);
  }
  tileSums[id.x] = sums;
}
