// What a vertex shader hands on for a fragment's colour.

import package::common::varyings::Varyings;
import package::scene::style::{finishOf, paintOf};
import package::scene::table::{colorAt, uvsAt};

// `number` is the triangle's in the scene, `vertex` the corner's in the table, and `point` is in view space.
fn paintCorner(out: ptr<function, Varyings>, part: u32, number: u32, vertex: u32, point: vec3f) {
  @if(PAINTED) {
    let paint = paintOf(part);
    (*out).marks = vec4u(number, paint.flags, bitcast<u32>(paint.opacity), part);
    (*out).tint = paint.color;
    (*out).glow = vec4f(paint.emissive, finishOf(part).alphaCutoff);
  }
  @if(COLORED) { (*out).color = colorAt(vertex); }
  @if(TEXTURED) { (*out).uvs = uvsAt(vertex); }
}
