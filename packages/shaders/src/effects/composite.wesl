// What is done with a pixel's layers. A method hands them over nearest first, and the frame's
// conditions choose the effect. No effect has a loop: llvmpipe limits a shader's turns in all.

import package::common::fragment::Fragment;
import package::common::view::Pixel;
@if(!TRANSLUCENCY && !CSG && !INTERFERENCE) import package::effects::transparency::{State, add, finish, pack, unpack, SLOTS};
@if(TRANSLUCENCY) import package::effects::translucency::{State, add, finish, pack, unpack, SLOTS};
@if(CSG) import package::effects::csg::{State, add, finish, pack, unpack, SLOTS};
@if(INTERFERENCE) import package::effects::interference::{State, add, finish, pack, unpack, SLOTS};

// Starts as all zeros, and may be kept in a storage buffer.
alias Composite = State;

fn addLayer(composite: ptr<function, Composite>, fragment: Fragment) {
  add(composite, fragment);
}

fn finishPixel(pixel: Pixel, composite: Composite) {
  finish(pixel, composite);
}

// A composite's bits, to be kept in the place of this many fragments.
const COMPOSITE_SLOTS = SLOTS;

fn packComposite(composite: Composite) -> array<Fragment, COMPOSITE_SLOTS> {
  return pack(composite);
}

fn unpackComposite(slots: array<Fragment, COMPOSITE_SLOTS>) -> Composite {
  return unpack(slots);
}
