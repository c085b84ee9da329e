// What a part of glass does to the light that goes through it.

import constants::{INSIDE_OUT, TINTS_ONCE};
import package::effects::blend::Layer;
import package::scene::style::{flagsOf, hasFlag, substanceOf};
import package::shading::physical::absorptionIn;

fn enters(flags: u32, front: bool) -> bool {
  return front != hasFlag(flags, INSIDE_OUT);
}

// What a face passes of the light that it does not reflect.
fn tintOf(part: u32, flags: u32, front: bool, base: vec3f) -> vec3f {
  let substance = substanceOf(part);
  let tint = base * exp(-absorptionIn(substance.block) * substance.thickness);
  return select(tint, vec3f(1.0), hasFlag(flags, TINTS_ONCE) && !enters(flags, front));
}

@if(VOLUMES)
fn withMedium(layer: Layer, part: u32, front: bool, depth: f32) -> Layer {
  let substance = substanceOf(part);
  let medium = vec4f(absorptionIn(substance.block) * substance.density, sign(substance.density));
  return Layer(layer.light, layer.taken, select(-medium, medium, enters(flagsOf(part), front)), depth);
}
