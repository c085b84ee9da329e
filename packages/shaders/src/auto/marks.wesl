// Where all is opaque, drawing keeps a coarse depth buffer: for each point of a cell, a byte that says
// how near some surface is at the least. Invocations race for a cell's word, but every byte that any
// of them writes is true, so a lost one only lets more into the lists.

import package::auto::cells::headOf;
import package::common::view::{sceneDepth, view};
import package::scene::table::texelOf;

var marks: texture_storage_2d<r32uint, read_write>;

// From 0 at the back of the scene to 255 at its front.
fn nearnessOf(depth: f32) -> f32 {
  return 255.0 - 255.0 * sceneDepth(depth);
}

fn marksIn(cell: vec2i) -> vec4i {
  return (vec4i(bitcast<i32>(textureLoad(marks, texelOf(headOf(cell))).x)) >> vec4u(0u, 8u, 16u, 24u)) & vec4i(255);
}

fn putMarks(cell: vec2i, bytes: vec4i) {
  let placed = bytes << vec4u(0u, 8u, 16u, 24u);
  textureStore(marks, texelOf(headOf(cell)), vec4u(bitcast<u32>(placed.x | placed.y | placed.z | placed.w)));
}

fn leastOf(bytes: vec4i) -> i32 {
  return min(min(bytes.x, bytes.y), min(bytes.z, bytes.w));
}

// Nothing shows behind a mark of this value.
fn depthOfMark(mark: i32) -> f32 {
  return select(mix(view.depthSpan.y, view.depthSpan.x, (f32(mark) - 0.01) / 255.0), 1.0, mark == 0);
}
