// The camera and the screen. View space has x to the right, y up and z away from the eye.

// Where each section of scene/table.wesl begins.
struct Starts {
  styles: u32,
  parts: u32,
  partsByTriangle: u32,
  partsByCluster: u32,
  removed: u32,
  clusters: u32,
  places: u32,
  triangles: u32,
  planes: u32,
  vertices: u32,
  colors: u32,
  uvs: u32,
}

struct View {
  right: vec3f,
  // 1 for a perspective camera, 0 for an orthographic one.
  perspective: f32,
  up: vec3f,
  near: f32,
  forward: vec3f,
  // A power of two that takes every view-space z into (0, 1) without rounding it.
  depthScale: f32,
  eye: vec3f,
  // Pixel coordinates to the ray's slope (perspective) or its offset (orthographic).
  rayScale: vec2f,
  rayOffset: vec2f,
  // View-space x and y to clip space.
  clipScale: vec2f,
  clipOffset: vec2f,
  // Linear and premultiplied.
  background: vec4f,
  size: vec2u,
  sampleIndex: u32,
  lit: u32,
  // The depths between which the scene lies.
  depthSpan: vec2f,
  // Zero, unknown to the compiler.
  zero: u32,
  @align(16) starts: Starts,
  // Of lines, points and edges, in pixels.
  widths: vec3f,
}

// The part of the frame that a pass works on.
struct Band {
  origin: vec2u,
  size: vec2u,
  // Numbers that change from one run of a pass to the next; each shader says what they are.
  args: vec4u,
}

// llvmpipe fetches a uniform anew at each turn of a loop, so shaders with long ones keep a copy.
@if(!HOISTED) var<uniform> view: View;
@if(HOISTED) var<private> view: View;
var<uniform> viewUniform: View;
var<uniform> band: Band;

// The ray through a position in pixels, for each unit of z.
fn rayAt(position: vec2f) -> vec3f {
  return vec3f((position * view.rayScale + view.rayOffset) * view.perspective, 1.0);
}

fn sightAt(position: vec2f) -> vec3f {
  return normalize(rayAt(position));
}

// A depth as a share of the way through the scene.
fn sceneDepth(depth: f32) -> f32 {
  return saturate((depth - view.depthSpan.x) / (view.depthSpan.y - view.depthSpan.x));
}

// A pixel, with its index in buffers that cover the frame and in those that cover the band.
struct Pixel {
  xy: vec2u,
  inFrame: u32,
  inBand: u32,
}

// With VOLUMES, the centre of the pixel that was last asked for: its ray is what glass is measured along.
var<private> positionInHand: vec2f;

fn pixelAt(xy: vec2u) -> Pixel {
  @if(VOLUMES) { positionInHand = vec2f(xy) + 0.5; }
  let local = xy - band.origin;
  return Pixel(xy, xy.x + view.size.x * xy.y, local.x + band.size.x * local.y);
}

// Screen passes are dispatched over the band in whole workgroups, so some invocations fall outside.
const GROUP_WIDTH: u32 = constants::GROUP_WIDTH;
const GROUP_HEIGHT: u32 = constants::GROUP_HEIGHT;

fn outsideBand(id: vec3u) -> bool {
  return any(id.xy >= band.size);
}

fn pixelOf(id: vec3u) -> Pixel {
  return pixelAt(band.origin + id.xy);
}

// The band's tiles are TILE pixels square, and numbered row by row.
const TILE: u32 = constants::TILE;

fn tilesAcross() -> u32 {
  return (band.size.x + TILE - 1u) / TILE;
}

// Relative to the band.
fn tileOrigin(tile: u32) -> vec2u {
  return vec2u(tile % tilesAcross(), tile / tilesAcross()) * TILE;
}
