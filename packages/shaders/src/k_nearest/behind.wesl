// The one layer that stands for all that a k-buffer had no slot for.

import package::common::average::averageLayer;
import package::common::fragment::{Key, packFragment};
import package::common::view::Pixel;
import package::effects::composite::{Composite, addLayer};

// What tail.wesl summed.
var tail: texture_2d<f32>;
var tailDepths: texture_2d<f32>;
// What mlab/insert.wesl blended, premultiplied.
var<storage, read_write> merged: array<vec4f>;

// Call after a pixel's own layers. Without TAIL or MERGED it does nothing.
fn addBehind(composite: ptr<function, Composite>, pixel: Pixel) {
  @if(TAIL) {
    let sums = textureLoad(tail, pixel.xy, 0);
    @if(BY_ALPHA) let depth = textureLoad(tailDepths, pixel.xy, 0).r;
    @if(!BY_ALPHA) let depth = sums.a;
    addLayer(composite, packFragment(Key(), averageLayer(sums, depth)));
  }
  @if(MERGED) {
    let color = merged[pixel.inBand];
    addLayer(composite, packFragment(Key(), vec4f(averageLayer(color, 0.0).rgb, saturate(color.a))));
  }
}
