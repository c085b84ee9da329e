// Beer-Lambert absorption between front and back faces; docs/effects.md has the formula.
// Optical depths are summed along z, and stretched to the pixel's ray at the end.
//
// settings: x is the share of its alpha that a face keeps.
// A record: xyz is the absorption for each uploaded unit, negated if the body is inside out, and w
// is its mean chord, or -1 if rays may start within it. A sheet's is all zeros.

import package::common::fragment::{Fragment, colorOf};
import package::common::opaque::opaqueColorAt;
import package::common::output::{overBackdrop, writePixel};
import package::common::view::{Pixel, rayAt, view};
import package::effects::table::{facingOf, recordOf, settings};
import package::effects::through::{keepThroughs, throughsOf};
import package::shading::tone::toned;

struct State {
  // The nearest face, premultiplied.
  nearest: vec4f,
  // The share of light that the other faces pass.
  passed: vec3u,
  // Of the last face; zero before the first.
  depth: f32,
  // The summed absorption of the bodies that the ray is in.
  medium: vec3f,
  // The mean chord of the last body met.
  chord: f32,
  // Optical depth up to the last exit from a body, and since. The latter counts only once another
  // exit follows, as the ray may have left through a hole.
  closed: vec3f,
  open: vec3f,
}

fn passedOf(state: State) -> vec3f {
  return throughsOf(vec4u(state.passed, 0u)).rgb;
}

fn addFace(state: ptr<function, State>, color: vec4f) {
  let alpha = color.a * settings().x;
  if (*state).depth == 0.0 {
    (*state).nearest = alpha * vec4f(color.rgb, 1.0);
  } else {
    let passed = passedOf(*state);
    (*state).passed = keepThroughs(vec4f(passed - passed * alpha * (1.0 - color.rgb), 1.0)).rgb;
  }
}

fn add(state: ptr<function, State>, fragment: Fragment) {
  var face = colorOf(fragment);
  // A face is a filter here, so it is toned before it is blended.
  @if(PBR) { face = vec4f(toned(face.rgb), face.a); }
  addFace(state, face);
  let depth = bitcast<f32>(fragment.x);
  // The medium is negative where rounding puts a back face before its front, at a silhouette.
  (*state).open += max((*state).medium, vec3f()) * (depth - (*state).depth);
  (*state).depth = depth;

  let record = recordOf(fragment);
  let change = record.xyz * facingOf(fragment);
  if record.w < 0.0 {
    // Exits less entries, which needs no entry for a ray that starts inside.
    (*state).closed -= change * depth;
    return;
  }
  (*state).medium += change;
  if record.w > 0.0 { (*state).chord = record.w; }
  if change.x < 0.0 {
    (*state).closed += (*state).open;
    (*state).open = vec3f();
  }
}

fn finish(pixel: Pixel, state: State) {
  let measured = max(state.closed, vec3f()) * length(rayAt(vec2f(pixel.xy) + 0.5)) / view.depthScale;
  // A face that a hole has left without its opposite stands for a typical thickness.
  let opticalDepth = measured + abs(state.medium) * state.chord;
  let through = (1.0 - state.nearest.a) * passedOf(state) * exp(-opticalDepth);
  // One alpha cannot filter three channels. With nothing behind, the pixel is the most transparent
  // one that is right over white.
  let backdrop = overBackdrop(vec3f(), vec3f(1.0), opaqueColorAt(pixel.xy));
  let least = min(through.r, min(through.g, through.b));
  let bare = 1.0 - backdrop.a;
  let color = state.nearest.rgb + through * backdrop.rgb + bare * (through - least);
  writePixel(pixel, vec4f(color, 1.0 - bare * least));
}

const SLOTS = 5u;

fn pack(state: State) -> array<vec4u, SLOTS> {
  return array(
    bitcast<vec4u>(state.nearest),
    vec4u(state.passed, bitcast<u32>(state.depth)),
    bitcast<vec4u>(vec4f(state.medium, state.chord)),
    bitcast<vec4u>(vec4f(state.closed, 0.0)),
    bitcast<vec4u>(vec4f(state.open, 0.0)),
  );
}

fn unpack(slots: array<vec4u, SLOTS>) -> State {
  return State(
    bitcast<vec4f>(slots[0]),
    slots[1].xyz,
    bitcast<f32>(slots[1].w),
    bitcast<vec3f>(slots[2].xyz),
    bitcast<f32>(slots[2].w),
    bitcast<vec3f>(slots[3].xyz),
    bitcast<vec3f>(slots[4].xyz),
  );
}
