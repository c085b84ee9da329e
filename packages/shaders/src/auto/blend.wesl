// What auto/resolve.wesl and auto/leftovers.wesl share, so that a pixel is the same from either.

import package::auto::fragment::{depthAt, shadeAt};
import package::auto::tallies::tallies;
import package::common::output::overBackdrop;
import package::effects::blend::{Blend, throughTo};

// The premultiplied colour of a point, given the record of its opaque surface, or zero.
fn finish(blend: Blend, opaque: u32, position: vec2f) -> vec4f {
  var behind = vec4f();
  var through = blend.through;
  @if(OPAQUE) { behind = select(behind, vec4f(shadeAt(opaque, position).rgb, 1.0), opaque != 0u); }
  @if(OPAQUE && VOLUMES) { through = throughTo(blend, select(0.0, depthAt(opaque, position), opaque != 0u), position); }
  return overBackdrop(blend.color, vec3f(through), behind);
}

// As in auto/tallies.wesl.
struct Counts {
  layers: u32,
  maxLayers: u32,
  hidden: u32,
  listed: u32,
  shown: u32,
  covered: u32,
}

fn addCounts(a: Counts, b: Counts) -> Counts {
  return Counts(
    a.layers + b.layers,
    max(a.maxLayers, b.maxLayers),
    a.hidden + b.hidden,
    a.listed + b.listed,
    a.shown + b.shown,
    a.covered + b.covered,
  );
}

fn tally(counts: Counts) {
  atomicAdd(&tallies.covered, counts.covered);
  atomicAdd(&tallies.listed, counts.listed);
  atomicAdd(&tallies.shown, counts.shown);
  @if(LAYERS) {
    atomicAdd(&tallies.layers, counts.layers);
    atomicMax(&tallies.maxLayers, counts.maxLayers);
  }
  @if(LAYERS && OPAQUE) { atomicAdd(&tallies.hidden, counts.hidden); }
}
