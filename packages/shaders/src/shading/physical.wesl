// A material's block in the scene's table, as frame/palette.ts packs it, and its maps.
//   0      metalness, roughness, gloss, and the reflectance at a grazing angle
//   1      the reflectance head-on, and transmission
//   2      absorption
//   3      sheen
//   4      clearcoat and its roughness, the normal map's scale, and the strength of occlusion
//   5..14  two for each map: the rows of its matrix, with how far before the block its levels are
//          described, and which pair of uvs it takes

import package::common::material::{Paint, Uvs, footprintOf};
import package::common::project::rotateToView;
import package::scene::instance::instanceOf;
import package::scene::table::{floatsAt, positionsOf, triangleAt, uvsAt, wordsAt};
import package::scene::texture::{Footprint, sampleColor, sampleMap};

const SURFACE = 5u;
const NORMAL = 7u;
const OCCLUSION = 9u;
const TRANSMISSION = 11u;
const SPECULAR = 13u;

struct Physical {
  metallic: f32,
  roughness: f32,
  specular: vec3f,
  grazing: f32,
  transmission: f32,
  sheen: vec3f,
  clearcoat: f32,
  clearcoatRoughness: f32,
  // The share of the light that gets to it.
  openness: f32,
  normal: vec3f,
}

fn absorptionIn(block: u32) -> vec3f {
  return floatsAt(block + 2u).rgb;
}

struct Placed {
  // A column for u, and one for v.
  matrix: mat2x2f,
  isSecond: bool,
  levels: u32,
  footprint: Footprint,
}

fn placeMap(block: u32, map: u32, uvs: Uvs) -> Placed {
  let first = wordsAt(block + map);
  let second = wordsAt(block + map + 1u);
  let matrix = mat2x2f(bitcast<vec2f>(first.xy), bitcast<vec2f>(second.xy));
  let given = footprintOf(uvs, second.w != 0u);
  let uv = given.uv * matrix + bitcast<vec2f>(vec2u(first.z, second.z));
  return Placed(matrix, second.w != 0u, block - first.w, Footprint(uv, given.across * matrix, given.down * matrix));
}

fn readMap(block: u32, map: u32, uvs: Uvs) -> vec4f {
  let placed = placeMap(block, map, uvs);
  return sampleMap(placed.levels, placed.footprint);
}

fn unitOrZero(v: vec3f) -> vec3f {
  return v * inverseSqrt(max(dot(v, v), 1e-36));
}

// The map's x runs the way that u grows on the triangle, and its y the way that v shrinks.
@if(TEXTURED && NORMAL_MAP)
fn bumped(paint: Paint, block: u32, normal: vec3f, scale: f32) -> vec3f {
  let placed = placeMap(block, NORMAL, paint.uvs);
  let triangle = triangleAt(paint.place, false);
  let start = uvsAt(triangle.vertices.x);
  let toSecond = uvsAt(triangle.vertices.y) - start;
  let toThird = uvsAt(triangle.vertices.z) - start;
  let b = select(toSecond.xy, toSecond.zw, placed.isSecond) * placed.matrix;
  let c = select(toThird.xy, toThird.zw, placed.isSecond) * placed.matrix;
  let corners = positionsOf(triangle);
  let sides = mat2x3f(corners[1] - corners[0], corners[2] - corners[0]);
  var along = sides * (sign(b.x * c.y - b.y * c.x) * mat2x2f(c.y, -b.y, c.x, -b.x));
  @if(INSTANCED) {
    let transform = instanceOf(paint.placedBy).transform;
    along = mat2x3f(vec4f(along[0], 0.0) * transform, vec4f(along[1], 0.0) * transform);
  }
  let right = rotateToView(along[0]);
  let tangent = unitOrZero(right - normal * dot(normal, right));
  let other = cross(normal, tangent);
  let bitangent = other * sign(dot(other, rotateToView(along[1])));
  let given = 2.0 * sampleMap(placed.levels, placed.footprint).xyz - 1.0;
  let slope = given.xy * select(-scale, scale, paint.front);
  return normalize(tangent * slope.x + bitangent * slope.y + normal * max(given.z, 1e-3));
}

// `normal` is of unit length.
fn physicalAt(paint: Paint, block: u32, normal: vec3f) -> Physical {
  let first = floatsAt(block);
  let second = floatsAt(block + 1u);
  let last = floatsAt(block + 4u);
  var surface = vec4f(1.0);
  var specular = vec4f(1.0);
  var physical: Physical;
  physical.transmission = second.w;
  physical.normal = normal;
  @if(TEXTURED && SURFACE_MAP) { surface = readMap(block, SURFACE, paint.uvs); }
  @if(TEXTURED && OCCLUSION_MAP) { surface.r = readMap(block, OCCLUSION, paint.uvs).r; }
  @if(TEXTURED && TRANSMISSION_MAP) { physical.transmission *= readMap(block, TRANSMISSION, paint.uvs).r; }
  @if(TEXTURED && NORMAL_MAP) { physical.normal = bumped(paint, block, normal, last.z); }
  @if(TEXTURED && SPECULAR_MAP) {
    let placed = placeMap(block, SPECULAR, paint.uvs);
    specular = sampleColor(placed.levels, placed.footprint);
  }
  physical.metallic = first.x * surface.b;
  physical.roughness = saturate(first.y * surface.g - first.z * specular.a);
  physical.specular = second.rgb * specular.rgb;
  physical.grazing = first.w;
  physical.sheen = floatsAt(block + 3u).rgb;
  physical.clearcoat = last.x;
  physical.clearcoatRoughness = last.y;
  physical.openness = mix(1.0, surface.r, last.w);
  return physical;
}
