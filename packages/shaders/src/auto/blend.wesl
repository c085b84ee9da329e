// What auto/resolve.wesl and auto/leftovers.wesl share, so that a pixel is the same from either.

import package::auto::fragment::shadeAt;
import package::auto::tallies::tallies;
import package::common::view::view;
import package::effects::transparency::UNSEEN;

// A point's layers so far, nearest first.
struct Blend {
  // Linear and premultiplied.
  color: vec3f,
  through: f32,
}

const NOTHING = Blend(vec3f(), 1.0);

fn isSaturated(blend: Blend) -> bool {
  return blend.through <= UNSEEN;
}

// `layer` has straight alpha.
fn under(blend: Blend, layer: vec4f) -> Blend {
  return Blend(blend.color + blend.through * layer.a * layer.rgb, blend.through * (1.0 - layer.a));
}

// The premultiplied colour of a point, given the record of its opaque surface, or zero.
fn finish(blend: Blend, opaque: u32, position: vec2f) -> vec4f {
  var backdrop = view.background;
  @if(OPAQUE) { backdrop = select(backdrop, vec4f(shadeAt(opaque, position).rgb, 1.0), opaque != 0u); }
  return vec4f(blend.color, 1.0 - blend.through) + blend.through * backdrop;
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
