// What a geometry pass knows of a rasterised fragment before it decides to shade or store it.

import package::common::material::{Paint, paintAt};
import package::common::opaque::opaqueDepthAt;
import package::common::varyings::Varyings;
import package::common::view::{Pixel, pixelAt, view};

struct Surface {
  pixel: Pixel,
  // Linear in distance along the view direction, and strictly between 0 and 1.
  depth: f32,
  paint: Paint,
  // False in the holes of an alpha mask.
  exists: bool,
  // It exists, and is not behind an opaque surface.
  visible: bool,
}

// A transparent surface within this factor of an opaque one coincides with it, and is drawn.
const COINCIDENT = 1.000002;

// Depth is where the pixel's ray meets the triangle's plane. Interpolated depth depends on how the
// corners were snapped to the pixel grid, so coplanar faces would fight; these get the same bits.
// Only where a triangle is so nearly edge-on that its plane says little is interpolation used.
fn depthOf(plane: vec4f, position: vec2f, viewZ: f32) -> f32 {
  let across = dot(plane.xy, position * view.rayScale + view.rayOffset);
  let perspective = view.perspective > 0.0;
  let onPlane =
    (plane.w - select(across, 0.0, perspective)) /
    (plane.z + select(0.0, across, perspective));
  let z = select(viewZ, onPlane, abs(onPlane - viewZ) <= leewayAt(viewZ));
  return clamp(z * view.depthScale, 1e-20, 0.99);
}

// The size of two pixels at this distance.
fn leewayAt(viewZ: f32) -> f32 {
  return 2.0 * view.rayScale.x * select(1.0, viewZ, view.perspective > 0.0);
}

// No fragment whose interpolated distance is this or more gets a lesser depth.
fn nearestDepthAt(viewZ: f32) -> f32 {
  return min(0.99999 * (viewZ - leewayAt(viewZ)) * view.depthScale, 0.99);
}

// Nor does one at this distance or less get a greater depth.
fn farthestDepthAt(viewZ: f32) -> f32 {
  return max(1.00001 * (viewZ + leewayAt(viewZ)) * view.depthScale, 1e-20);
}

// Call first, in uniform control flow. A shader that writes storage runs even where a depth test
// would fail, so the test against opaque depth is made here.
fn surfaceAt(in: Varyings) -> Surface {
  var surface: Surface;
  surface.pixel = pixelAt(vec2u(in.position.xy));
  surface.depth = depthOf(in.plane, in.position.xy, in.viewZ);
  surface.paint = paintAt(in);
  surface.exists = true;
  @if(MASKED) { surface.exists = surface.paint.color.a >= in.glow.a; }
  surface.visible = surface.exists;
  @if(OPAQUE) {
    let limit = opaqueDepthAt(surface.pixel.xy) * COINCIDENT;
    surface.visible = surface.exists && surface.depth <= limit;
  }
  return surface;
}
