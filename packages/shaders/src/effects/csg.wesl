// Constructive solid geometry. The ray counts its entries into each operand less its exits, and a
// face shows where the counts take it into or out of the result. Faces that coincide make one
// crossing, so they leave no film.
//
// Where the near plane cuts an operand, a ray learns that it started inside only on meeting an exit
// too many: then it has been inside all along. So four images are blended side by side: as counted,
// with a inside all along, with b, and with both.
//
// settings: x is the operation; y is the distance within which faces coincide, in uploaded units;
// z and w are the counts of a and b at the near plane, or -1 where they differ from ray to ray.
// A record: x is the part's role; y is -1 if it is inside out, else 1; z is 1 if back faces are culled.

import package::common::fragment::{Fragment, colorOf};
import package::common::opaque::opaqueColorAt;
import package::common::output::{overBackdrop, writePixel};
import package::common::view::{Pixel, view};
import package::effects::table::{facingOf, recordOf, settings};

const UNION = 0.0;
const DIFFERENCE = 2.0;

const NEITHER = 0.0;
const A = 1.0;
const B = 2.0;

struct State {
  // Premultiplied. A column is a channel, and a row one of the four images. In place of alpha, the
  // last column is the light that gets through. It is set at the first face.
  images: mat4x4f,
  // Premultiplied: the faces of other parts since the crossing began.
  others: vec4f,
  // What shows if the crossing enters the result, and if it leaves. In place of depth, x is the
  // face's precedence.
  entry: Fragment,
  exit: Fragment,
  // Entries less exits for a and b, before the crossing and with it.
  before: vec2i,
  after: vec2i,
  // Where the crossing began; zero before the first.
  depth: f32,
  hasBegun: u32,
}

fn begin(state: ptr<function, State>) {
  if (*state).hasBegun == 0u { (*state).images[3] = vec4f(1.0); }
  (*state).hasBegun = 1u;
}

fn premultiplied(fragment: Fragment) -> vec4f {
  let color = colorOf(fragment);
  return color.a * vec4f(color.rgb, 1.0);
}

// Blends a colour under the images where `shows` is 1.
fn blend(images: mat4x4f, color: vec4f, shows: vec4f) -> mat4x4f {
  let weight = shows * images[3];
  return images + mat4x4f(weight * color.r, weight * color.g, weight * color.b, -weight * color.a);
}

// For each image, 1 if these counts are within the result.
fn within(counts: vec2i) -> vec4f {
  let inside = vec2f(counts + max(vec2i(settings().zw), vec2i()) > vec2i());
  let a = vec4f(inside.x, 1.0, inside.x, 1.0);
  let b = vec4f(inside.y, inside.y, 1.0, 1.0);
  let operation = settings().x;
  return select(a * select(b, 1.0 - b, operation == DIFFERENCE), max(a, b), operation == UNION);
}

fn endCrossing(state: ptr<function, State>) {
  var images = (*state).images;
  let surplus = select(vec2i(), max(-(*state).after, vec2i()), settings().zw < vec2f());
  if surplus.x > 0 { images = mat4x4f(images[0].yyww, images[1].yyww, images[2].yyww, images[3].yyww); }
  if surplus.y > 0 { images = mat4x4f(images[0].zwzw, images[1].zwzw, images[2].zwzw, images[3].zwzw); }
  let after = (*state).after + surplus;
  let change = within(after) - within((*state).before + surplus);
  images = blend(images, premultiplied((*state).entry), saturate(change));
  images = blend(images, premultiplied((*state).exit), saturate(-change));
  images = blend(images, (*state).others, vec4f(1.0));
  *state = State(images, vec4f(), Fragment(), Fragment(), after, after, 0.0, 1u);
}

fn addOperandFace(state: ptr<function, State>, fragment: Fragment, record: vec4f) {
  let facing = facingOf(fragment) * record.y;
  (*state).after += vec2i(record.xx == vec2f(A, B)) * i32(facing);
  // The later triangle is on top, but what is taken away never covers what is left.
  let subtracted = record.x == B && settings().x == DIFFERENCE;
  let precedence = select(0xffffffffu, 0x7fffffffu, subtracted) - fragment.y;
  let face = Fragment(precedence, fragment.yzw);
  if (facing > 0.0) != subtracted {
    if precedence >= (*state).entry.x { (*state).entry = face; }
  } else if record.z == 0.0 && precedence >= (*state).exit.x {
    (*state).exit = face;
  }
}

fn add(state: ptr<function, State>, fragment: Fragment) {
  begin(state);
  let depth = bitcast<f32>(fragment.x);
  if (*state).depth > 0.0 && depth - (*state).depth > settings().y * view.depthScale {
    endCrossing(state);
  }
  let record = recordOf(fragment);
  if record.x != NEITHER {
    if (*state).depth == 0.0 { (*state).depth = depth; }
    addOperandFace(state, fragment, record);
  } else if record.z == 0.0 || facingOf(fragment) > 0.0 {
    if (*state).depth == 0.0 {
      (*state).images = blend((*state).images, premultiplied(fragment), vec4f(1.0));
    } else {
      (*state).others += (1.0 - (*state).others.a) * premultiplied(fragment);
    }
  }
}

fn finish(pixel: Pixel, state: State) {
  var last = state;
  begin(&last);
  endCrossing(&last);
  let counted = transpose(last.images)[0];
  writePixel(pixel, overBackdrop(counted.rgb, vec3f(counted.a), opaqueColorAt(pixel.xy)));
}

const SLOTS = 9u;

fn pack(state: State) -> array<vec4u, SLOTS> {
  return array(
    bitcast<vec4u>(state.images[0]),
    bitcast<vec4u>(state.images[1]),
    bitcast<vec4u>(state.images[2]),
    bitcast<vec4u>(state.images[3]),
    bitcast<vec4u>(state.others),
    state.entry,
    state.exit,
    bitcast<vec4u>(vec4i(state.before, state.after)),
    vec4u(bitcast<u32>(state.depth)),
  );
}

fn unpack(slots: array<vec4u, SLOTS>) -> State {
  return State(
    mat4x4f(
      bitcast<vec4f>(slots[0]),
      bitcast<vec4f>(slots[1]),
      bitcast<vec4f>(slots[2]),
      bitcast<vec4f>(slots[3]),
    ),
    bitcast<vec4f>(slots[4]),
    slots[5],
    slots[6],
    bitcast<vec2i>(slots[7].xy),
    bitcast<vec2i>(slots[7].zw),
    bitcast<f32>(slots[8].x),
    1u,
  );
}
