// Blends layers from the front. With GLASS each channel has a transmittance of its own, and with
// VOLUMES the ray knows what it is within, which absorbs from one face to the next.

import package::common::view::{rayAt, view};

@if(GLASS) alias Share = vec3f;
@if(!GLASS) alias Share = f32;

// Less light than this from behind moves an 8-bit sRGB value by under half a step, even in black.
// Under PBR what is behind may be brighter than 1.
@if(!PBR) const UNSEEN = 1.5e-4;
@if(PBR && !BRIGHT) const UNSEEN = 1.5e-4 / 16.0;
@if(PBR && BRIGHT) const UNSEEN = 1.5e-4 / constants::MOST_LIGHT;

// A medium is its absorption for each uploaded unit, and then how many bodies make it up.
var<storage, read> startMedium: vec4f;

struct Layer {
  // What it adds, and the share that it takes of what is behind.
  light: vec3f,
  taken: Share,
  // How the medium changes at it.
  @if(VOLUMES) medium: vec4f,
  @if(VOLUMES) depth: f32,
}

// A point's layers so far.
struct Blend {
  color: vec3f,
  through: Share,
  // Less the medium that the ray starts in.
  @if(VOLUMES) medium: vec4f,
  @if(VOLUMES) depth: f32,
}

fn noLayers() -> Blend {
  var blend: Blend;
  blend.through = Share(1.0);
  return blend;
}

// Once it holds, further layers are left out, so that culling them cannot change a bit.
fn isSaturated(blend: Blend) -> bool {
  return all(blend.through <= Share(UNSEEN));
}

// What gets through as far as `depth`, on the ray of a position in pixels.
fn throughTo(blend: Blend, depth: f32, position: vec2f) -> Share {
  @if(VOLUMES) {
    var medium = blend.medium;
    @if(IN_GLASS) { medium += startMedium; }
    // The count is negative where rounding puts a back face before its front, at a silhouette.
    let absorption = select(vec3f(), max(medium.rgb, vec3f()), medium.w > 0.5);
    let way = max(depth - blend.depth, 0.0) * length(rayAt(position)) / view.depthScale;
    return blend.through * exp(-absorption * way);
  }
  @else { return blend.through; }
}

fn under(blend: Blend, layer: Layer, position: vec2f) -> Blend {
  @if(VOLUMES) {
    let through = throughTo(blend, layer.depth, position);
    return Blend(blend.color + through * layer.light, through - through * layer.taken, blend.medium + layer.medium, layer.depth);
  }
  @else { return Blend(blend.color + blend.through * layer.light, blend.through - blend.through * layer.taken); }
}

// As `select`, which takes no structure.
fn eitherBlend(a: Blend, b: Blend, second: bool) -> Blend {
  var blend = a;
  blend.color = select(a.color, b.color, second);
  blend.through = select(a.through, b.through, second);
  @if(VOLUMES) {
    blend.medium = select(a.medium, b.medium, second);
    blend.depth = select(a.depth, b.depth, second);
  }
  return blend;
}

fn eitherLayer(a: Layer, b: Layer, second: bool) -> Layer {
  var layer = a;
  layer.light = select(a.light, b.light, second);
  layer.taken = select(a.taken, b.taken, second);
  @if(VOLUMES) {
    layer.medium = select(a.medium, b.medium, second);
    layer.depth = select(a.depth, b.depth, second);
  }
  return layer;
}
