// Copies the depths that the pass band.args.x kept into their slots, as yet without a colour.

import package::bucket::slots::{CHANNELS, UNTAKEN, keepsNearest, slotOf};
import package::common::fragment::Fragment;
import package::common::nearness::flip;
import package::common::sort::fragments;
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, Pixel, band, outsideBand, pixelOf};

var<storage, read> layerTally: array<u32>;
@if(ATOMICS) var<storage, read> maxima: array<vec4f>;
@if(!ATOMICS) var maxima0: texture_2d<f32>;
@if(!ATOMICS) var maxima1: texture_2d<f32>;
@if(!ATOMICS) var maxima2: texture_2d<f32>;
@if(!ATOMICS) var maxima3: texture_2d<f32>;
@if(!ATOMICS) var maxima4: texture_2d<f32>;
@if(!ATOMICS) var maxima5: texture_2d<f32>;
@if(!ATOMICS) var maxima6: texture_2d<f32>;
@if(!ATOMICS) var maxima7: texture_2d<f32>;

fn collect(pixel: Pixel, index: u32, texel: vec4f) {
  for (var i = 0u; i < 4u; i++) {
    let channel = 4u * index + i;
    let depth = select(texel[i], flip(texel[i]), keepsNearest(channel) && texel[i] > 0.0);
    fragments[slotOf(pixel, channel, band.args.x)] = Fragment(bitcast<u32>(depth), UNTAKEN, 0u, 0u);
  }
}

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  if layerTally[pixel.inFrame] == 0u { return; }
  @if(ATOMICS) {
    for (var i = 0u; i < CHANNELS / 4u; i++) {
      collect(pixel, i, maxima[pixel.inBand * CHANNELS / 4u + i]);
    }
  } @else {
    collect(pixel, 0u, textureLoad(maxima0, pixel.xy, 0));
    collect(pixel, 1u, textureLoad(maxima1, pixel.xy, 0));
    collect(pixel, 2u, textureLoad(maxima2, pixel.xy, 0));
    collect(pixel, 3u, textureLoad(maxima3, pixel.xy, 0));
    collect(pixel, 4u, textureLoad(maxima4, pixel.xy, 0));
    collect(pixel, 5u, textureLoad(maxima5, pixel.xy, 0));
    collect(pixel, 6u, textureLoad(maxima6, pixel.xy, 0));
    collect(pixel, 7u, textureLoad(maxima7, pixel.xy, 0));
  }
}
