// From the scene to view space and the screen, for both rasterisers.

import package::common::view::view;

fn rotateToView(v: vec3f) -> vec3f {
  return vec3f(dot(v, view.right), dot(v, view.up), dot(v, view.forward));
}

fn pointInView(point: vec3f) -> vec3f {
  return rotateToView(point - view.eye);
}

fn planeInView(plane: vec4f) -> vec4f {
  return vec4f(rotateToView(plane.xyz), plane.w - dot(plane.xyz, view.eye));
}

// The factor that turns a normal on the front of this view-space plane to the side facing the eye.
fn towardsEye(plane: vec4f) -> f32 {
  return select(1.0, -1.0, select(plane.z, plane.w, view.perspective > 0.0) > 0.0);
}

// The clip-space x, y and w of a point in view space.
fn clipOf(p: vec3f) -> vec3f {
  let w = select(1.0, p.z, view.perspective > 0.0);
  return vec3f(p.xy * view.clipScale + w * view.clipOffset, w);
}

// Drivers snap corners to grids of different fineness. Snapping to the coarsest of them first makes
// every adapter, and the CPU reference, cover the same pixels.
const SNAP_STEPS = 16;

fn halfFrameSteps() -> vec2f {
  return vec2f(view.size) * (SNAP_STEPS / 2);
}

// Whole steps from the centre of the frame, with y up.
fn stepsOf(clip: vec3f) -> vec2f {
  return round(clip.xy / clip.z * halfFrameSteps());
}

// What a vertex shader gives for a point in view space. Its z only clips at the near plane: order
// comes from depthOf() in surface.wesl.
fn positionOf(point: vec3f) -> vec4f {
  let clip = clipOf(point);
  let z = select(point.z * view.depthScale, 0.5 * (point.z - view.near), view.perspective > 0.0);
  let snapped = stepsOf(clip) / halfFrameSteps() * clip.z;
  return vec4f(select(clip.xy, snapped, z >= 0.0), z, clip.z);
}
