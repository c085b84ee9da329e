// Clips each pixel's ray to the convex solid that some slabs have in common.

import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf, view};
import package::depth_range::range::setRange;

// The points p with low <= dot(normal, p) <= high.
struct Slab {
  normal: vec3f,
  low: f32,
  high: f32,
}

var<storage, read> slabs: array<Slab>;

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  let ray = (vec2f(pixel.xy) + 0.5) * view.rayScale + view.rayOffset;
  let across = ray.x * view.right + ray.y * view.up;
  let origin = view.eye + (1.0 - view.perspective) * across;
  let direction = view.forward + view.perspective * across;

  var near = 1e-6;
  var far = 1.0 / view.depthScale;
  for (var i = 0u; i < arrayLength(&slabs); i++) {
    let slab = slabs[i];
    let slope = dot(slab.normal, direction);
    let ends = (vec2f(slab.low, slab.high) - dot(slab.normal, origin)) /
      select(slope, 1e-12, abs(slope) < 1e-12);
    near = max(near, min(ends.x, ends.y));
    far = min(far, max(ends.x, ends.y));
  }
  setRange(pixel, near * view.depthScale, far * view.depthScale);
}
