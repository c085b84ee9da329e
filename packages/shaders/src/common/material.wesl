// A material's colour at a fragment, and the shadings.

import constants::{BLENDS, GLOWS_BY_FIRST_UVS, LIT, MIRRORED, RECOLORED, XRAY_FACE_ON};
import package::common::varyings::Varyings;
import package::common::view::{sightAt, view};
import package::effects::blend::Layer;
import package::scene::style::{finishOf, hasFlag};
import package::scene::table::{partAt, partOfTriangle, placeOf};
import package::scene::texture::{Footprint, sampleColor};
import package::shading::glass::withMedium;
import package::shading::pbr::opticsOf;

// Both pairs of texture coordinates at a pixel, and how those of its two neighbours differ.
struct Uvs {
  at: vec4f,
  across: vec4f,
  down: vec4f,
}

struct Paint {
  color: vec4f,
  emissive: vec3f,
  // With BLENDS, alpha means coverage; otherwise a surface that is there at all is solid.
  flags: u32,
  // The part's, which multiplies its alpha.
  opacity: f32,
  part: u32,
  // Where the fragment is, in pixels.
  position: vec2f,
  @if(PBR) front: bool,
  @if(TEXTURED) uvs: Uvs,
  // Where its triangle is in the scene's table, and the part whose transform places that.
  @if(TEXTURED && NORMAL_MAP) place: u32,
  @if(TEXTURED && NORMAL_MAP) placedBy: u32,
}

fn footprintOf(uvs: Uvs, isSecond: bool) -> Footprint {
  return Footprint(
    select(uvs.at.xy, uvs.at.zw, isSecond),
    select(uvs.across.xy, uvs.across.zw, isSecond),
    select(uvs.down.xy, uvs.down.zw, isSecond),
  );
}

// A paint's colour times a vertex's or a texel's, of which a recoloured part takes only the alpha.
fn tinted(paint: Paint, tint: vec4f) -> vec4f {
  return paint.color * select(tint, vec4f(1.0, 1.0, 1.0, tint.a), hasFlag(paint.flags, RECOLORED));
}

@if(TEXTURED)
fn applyTextures(paint: ptr<function, Paint>, uvs: Uvs) {
  let finish = finishOf((*paint).part);
  (*paint).uvs = uvs;
  (*paint).color = tinted(*paint, sampleColor(finish.colorTexture, footprintOf(uvs, false)));
  @if(GLOWING) {
    let footprint = footprintOf(uvs, !hasFlag((*paint).flags, GLOWS_BY_FIRST_UVS));
    (*paint).emissive *= sampleColor(finish.emissiveTexture, footprint).rgb;
  }
}

// The neighbours are the other pixels of its 2x2 square. Some adapters take a derivative once for the
// square, so these are taken of what is linear on the screen, which is the same all over it.
fn uvsAround(uvs: vec4f, position: vec4f) -> Uvs {
  let towards = (1.0 - 2.0 * vec2f(vec2i(position.xy) & vec2i(1))) * vec2f(dpdx(position.x), dpdy(position.y));
  let nearness = position.w;
  let change = towards * vec2f(dpdx(nearness), dpdy(nearness));
  return Uvs(
    uvs,
    (towards.x * dpdx(uvs * nearness) - uvs * change.x) / (nearness + change.x),
    (towards.y * dpdy(uvs * nearness) - uvs * change.y) / (nearness + change.y),
  );
}

// Takes derivatives, so it must be called in uniform control flow.
fn paintAt(in: Varyings) -> Paint {
  var paint: Paint;
  @if(PAINTED) {
    paint.color = in.tint;
    paint.emissive = in.glow.rgb;
    paint.flags = in.marks.y;
    paint.opacity = bitcast<f32>(in.marks.z);
    paint.part = in.marks.w;
    paint.position = in.position.xy;
  }
  @if(PBR && !INDEXED) { paint.front = in.front; }
  @if(PBR && INDEXED) { paint.front = in.front != hasFlag(paint.flags, MIRRORED); }
  @if(COLORED) { paint.color = tinted(paint, in.color); }
  @if(TEXTURED) { applyTextures(&paint, uvsAround(in.uvs, in.position)); }
  @if(TEXTURED && NORMAL_MAP) {
    // What remains of a cut triangle has that triangle's number.
    paint.placedBy = partOfTriangle(in.marks.x);
    let own = partAt(paint.placedBy);
    paint.place = placeOf(in.marks.x - own.firstTriangle + own.meshTriangle);
  }
  return paint;
}

// The lights move with the camera: a key light from the upper left, a headlight that darkens
// silhouettes, which is what gives see-through shapes their outline, and a sky.
const KEY = vec3f(-0.48, 0.64, -0.6);
const KEY_HALFWAY = vec3f(-0.26832816, 0.35777088, -0.89442719);

fn illuminate(paint: Paint, normal: vec3f) -> vec3f {
  let n = normal * inverseSqrt(max(dot(normal, normal), 1e-12));
  let diffuse = 0.1 + 0.05 * n.y + 0.6 * max(dot(n, KEY), 0.0) + 0.42 * n.z * n.z;
  var gloss = max(dot(n, KEY_HALFWAY), 0.0);
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  return paint.color.rgb * diffuse + 0.3 * gloss + paint.emissive;
}

fn coverOf(paint: Paint) -> f32 {
  return select(1.0, saturate(paint.color.a), hasFlag(paint.flags, BLENDS)) * paint.opacity;
}

fn xray(paint: Paint, normal: vec3f) -> vec4f {
  let facing = saturate(abs(dot(normal, sightAt(paint.position))) * inverseSqrt(max(dot(normal, normal), 1e-12)));
  let slant = 1.0 - facing;
  // Outlines are dark on a light background, and bright on a dark one.
  let rim = mix(0.9, 0.15, view.background.g + 1.0 - view.background.a);
  let color = paint.color.rgb * mix(rim, 0.6, facing) + paint.emissive;
  return vec4f(saturate(color), coverOf(paint) * mix(XRAY_FACE_ON, 0.8, slant * slant * slant));
}

// Linear colour and straight alpha. The normal is on the side that faces the eye. Only PBR gives a
// colour above 1, and here its glass passes the mean of the channels.
fn light(paint: Paint, normal: vec3f) -> vec4f {
  @if(PBR) {
    let optics = opticsOf(paint, normal);
    let taken = 1.0 - dot(optics.passes, vec3f(1.0 / 3.0));
    return vec4f(optics.light / taken, coverOf(paint) * taken);
  }
  @if(XRAY) { return xray(paint, normal); }
  @if(!PBR && !XRAY) {
    let lit = view.lit != 0u && hasFlag(paint.flags, LIT);
    let color = select(paint.color.rgb + paint.emissive, illuminate(paint, normal), lit);
    return vec4f(saturate(color), coverOf(paint));
  }
}

fn shade(in: Varyings, paint: Paint) -> vec4f {
  return light(paint, in.normal);
}

// The same as `light`, with all that glass does.
fn layerOf(paint: Paint, normal: vec3f, depth: f32) -> Layer {
  var layer: Layer;
  @if(GLASS) {
    let optics = opticsOf(paint, normal);
    layer.light = coverOf(paint) * optics.light;
    layer.taken = coverOf(paint) * (1.0 - optics.passes);
  }
  @else {
    let color = light(paint, normal);
    layer = Layer(color.a * color.rgb, color.a);
  }
  @if(VOLUMES) { layer = withMedium(layer, paint.part, paint.front, depth); }
  return layer;
}
