// Blends each layer under those before it.

import package::common::fragment::{Fragment, layerIn};
import package::common::opaque::{opaqueColorAt, opaqueDepthAt};
import package::common::output::{overBackdrop, writePixel};
import package::common::view::{Pixel, positionInHand};
import package::effects::blend::{Blend, eitherBlend, isSaturated, noLayers, throughTo, under};
import package::effects::through::{keepThrough, keepThroughs, throughOf, throughsOf};

@if(GLASS) const SLOTS = 3u;
@if(!GLASS) const SLOTS = 1u;

// A blend's bits, all zeros for no layers.
struct State {
  slots: array<vec4u, SLOTS>,
}

fn blendIn(state: State) -> Blend {
  var blend = noLayers();
  blend.color = bitcast<vec3f>(state.slots[0].rgb);
  @if(GLASS) { blend.through = throughsOf(state.slots[1]).rgb; }
  @else { blend.through = throughOf(state.slots[0].w); }
  @if(VOLUMES) {
    blend.medium = bitcast<vec4f>(state.slots[2]);
    blend.depth = bitcast<f32>(state.slots[0].w);
  }
  return blend;
}

fn stateOf(blend: Blend) -> State {
  var state: State;
  state.slots[0] = vec4u(bitcast<vec3u>(blend.color), 0u);
  @if(GLASS) { state.slots[1] = keepThroughs(vec4f(blend.through, 1.0)); }
  @else { state.slots[0].w = keepThrough(blend.through); }
  @if(VOLUMES) {
    state.slots[2] = bitcast<vec4u>(blend.medium);
    state.slots[0].w = bitcast<u32>(blend.depth);
  }
  return state;
}

fn saturated(state: State) -> bool {
  return isSaturated(blendIn(state));
}

fn add(state: ptr<function, State>, fragment: Fragment) {
  let blend = blendIn(*state);
  *state = stateOf(eitherBlend(under(blend, layerIn(fragment), positionInHand), blend, isSaturated(blend)));
}

fn finish(pixel: Pixel, state: State) {
  let blend = blendIn(state);
  let opaque = opaqueColorAt(pixel.xy);
  let through = throughTo(blend, opaque.a * opaqueDepthAt(pixel.xy), positionInHand);
  writePixel(pixel, overBackdrop(blend.color, vec3f(through), opaque));
}

fn pack(state: State) -> array<vec4u, SLOTS> {
  return state.slots;
}

fn unpack(slots: array<vec4u, SLOTS>) -> State {
  return State(slots);
}
