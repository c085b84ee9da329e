// Blends each layer under those before it.

import package::common::fragment::{Fragment, colorOf};
import package::common::output::{backdropAt, overBackdrop, writePixel};
import package::common::view::Pixel;
import package::effects::through::{keepThrough, throughOf};

struct State {
  // Premultiplied.
  color: vec3f,
  through: u32,
}

// Less light than this from behind moves an 8-bit sRGB value by under half a step, even in black.
const UNSEEN = 1.5e-4;

// Once it holds, further layers are left out, so that culling them cannot change a bit.
fn saturated(state: State) -> bool {
  return throughOf(state.through) <= UNSEEN;
}

fn add(state: ptr<function, State>, fragment: Fragment) {
  let color = colorOf(fragment);
  let through = throughOf((*state).through);
  let share = select(through * color.a, 0.0, saturated(*state));
  *state = State((*state).color + share * color.rgb, keepThrough(through - share));
}

fn finish(pixel: Pixel, state: State) {
  writePixel(pixel, overBackdrop(state.color, throughOf(state.through), backdropAt(pixel)));
}

const SLOTS = 1u;

fn pack(state: State) -> array<vec4u, SLOTS> {
  return array(vec4u(bitcast<vec3u>(state.color), state.through));
}

fn unpack(slots: array<vec4u, SLOTS>) -> State {
  return State(bitcast<vec3f>(slots[0].xyz), slots[0].w);
}
