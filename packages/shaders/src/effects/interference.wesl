// Marks a pixel whose ray runs within two bodies at once, for further than a tolerance. The ray counts
// its entries less its exits, and sums the bodies' numbers and their squares likewise: the numbers
// that it is within differ if their variance is not zero.
//
// settings: x is the share of its alpha that a face keeps; y is the tolerance in uploaded units. The
// next row has the marks' colour and the count at the near plane, and the last the two sums, in halves.
// A record: x is the body's number; y is -1 if it is inside out, 1 if not, and 0 for an open part.

import package::common::fragment::{Fragment, colorOf, cosineOf};
import package::common::opaque::opaqueColorAt;
import package::common::output::{overBackdrop, writePixel};
import package::common::view::{Pixel, view};
import package::effects::table::{facingOf, moreSettings, recordOf, settings};
import package::effects::through::{keepThrough, throughOf};

struct State {
  color: vec3f,
  through: u32,
  // The count and the two sums, less those at the near plane.
  sums: vec3i,
  // Where the overlap began, and the cosine of that face.
  since: f32,
  cosine: f32,
  // The brightness of the nearest mark, or zero.
  mark: f32,
}

fn sumsAtStart() -> vec3i {
  let halves = vec4i(moreSettings(2u));
  return vec3i(i32(moreSettings(1u).w), halves.xz | (halves.yw << vec2u(16u)));
}

fn overlaps(sums: vec3i) -> bool {
  return sums.x >= 2 && sums.x * sums.z != sums.y * sums.y;
}

fn add(state: ptr<function, State>, fragment: Fragment) {
  let color = colorOf(fragment);
  let through = throughOf((*state).through);
  let share = through * min(color.a, 1.0) * settings().x;
  (*state).color += share * color.rgb;
  (*state).through = keepThrough(through - share);

  let record = recordOf(fragment);
  let number = i32(record.x);
  let start = sumsAtStart();
  let before = overlaps(start + (*state).sums);
  (*state).sums += i32(record.y * facingOf(fragment)) * vec3i(1, number, number * number);
  let after = overlaps(start + (*state).sums);
  let z = bitcast<f32>(fragment.x) / view.depthScale;
  if after && !before {
    (*state).since = z;
    (*state).cosine = cosineOf(fragment);
  }
  // Measured across the faces, so that two which touch do not seem to overlap at a grazing angle.
  let reach = (z - (*state).since) * max((*state).cosine, cosineOf(fragment));
  let pixelSize = view.rayScale.x * select(1.0, z, view.perspective > 0.0);
  if before && !after && (*state).mark == 0.0 && reach > settings().y + 0.125 * pixelSize {
    (*state).mark = 0.5 + 0.5 * (*state).cosine;
  }
}

fn finish(pixel: Pixel, state: State) {
  let faces = overBackdrop(state.color, vec3f(throughOf(state.through)), opaqueColorAt(pixel.xy));
  // A ray that ends within a body has gone through a crack, and its counts mean nothing.
  let isMarked = state.mark > 0.0 && state.sums.x + sumsAtStart().x == 0;
  writePixel(pixel, select(faces, vec4f(state.mark * moreSettings(1u).rgb, 1.0), isMarked));
}

const SLOTS = 3u;

fn pack(state: State) -> array<vec4u, SLOTS> {
  return array(
    vec4u(bitcast<vec3u>(state.color), state.through),
    vec4u(bitcast<vec3u>(state.sums), 0u),
    bitcast<vec4u>(vec4f(state.since, state.cosine, state.mark, 0.0)),
  );
}

fn unpack(slots: array<vec4u, SLOTS>) -> State {
  let last = bitcast<vec4f>(slots[2]);
  return State(bitcast<vec3f>(slots[0].xyz), slots[0].w, bitcast<vec3i>(slots[1].xyz), last.x, last.y, last.z);
}
