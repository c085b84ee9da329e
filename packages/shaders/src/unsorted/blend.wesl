// No data structure: fragments are blended by the hardware in the order that they are drawn.

import constants::MIRRORED;
import package::common::material::{light, paintAt};
import package::common::surface::surfaceAt;
import package::common::varyings::Varyings;
import package::scene::style::hasFlag;

@fragment
fn main(in: Varyings) -> @location(0) vec4f {
  @if(INDEXED) let paint = paintAt(in);
  @if(INDEXED && MASKED) {
    if paint.color.a < in.glow.a { discard; }
  }
  @if(INDEXED) let color = light(paint, select(-in.normal, in.normal, in.front != hasFlag(paint.flags, MIRRORED)));

  @if(!INDEXED) let surface = surfaceAt(in);
  @if(!INDEXED) {
    if !surface.visible { discard; }
  }
  @if(!INDEXED) let color = light(surface.paint, in.normal);
  return vec4f(color.rgb * color.a, color.a);
}
