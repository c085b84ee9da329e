// From a mesh's space to the scene's. INSTANCED holds only if some part of the scene has a transform.

import constants::{LEAST_AGREEMENT, MIRRORED};
import package::common::view::view;
import package::scene::style::{flagsOf, hasFlag};
import package::scene::table::{NO_NORMAL, floatsAt, partTexel, unfoldNormal, wordsAt};

// Each vector of these matrices is a row, with the translation last.
fn rowsAt(at: u32) -> mat3x4f {
  return mat3x4f(floatsAt(at), floatsAt(at + 1u), floatsAt(at + 2u));
}

struct Instance {
  mirrored: bool,
  @if(INSTANCED) transform: mat3x4f,
  // What rounding the transform to floats left out.
  @if(INSTANCED) remainder: mat3x4f,
  @if(INSTANCED) forNormals: mat3x4f,
  // The first texel of its shared planes, above their count in four bits.
  @if(INSTANCED) planes: u32,
}

fn instanceOf(part: u32) -> Instance {
  @if(INSTANCED) {
    let at = partTexel(part) + 1u;
    return Instance(hasFlag(flagsOf(part), MIRRORED), rowsAt(at), rowsAt(at + 3u), rowsAt(at + 6u), wordsAt(at + 8u).w);
  }
  @else { return Instance(false); }
}

fn placePoint(instance: Instance, point: vec3f) -> vec3f {
  @if(INSTANCED) { return vec4f(point, 1.0) * instance.transform; }
  @else { return point; }
}

// How far a box of this half-extent reaches from its centre along a direction of the scene.
fn reachAlong(instance: Instance, half: vec3f, direction: vec3f) -> f32 {
  @if(INSTANCED) { return dot(abs((instance.transform * direction).xyz), half); }
  @else { return dot(abs(direction), half); }
}

fn turn(instance: Instance, normal: vec3f) -> vec3f {
  @if(INSTANCED) { return vec4f(normal, 0.0) * instance.forNormals; }
  @else { return normal; }
}

// On the front of the triangle, whose placed plane stands in for a missing normal.
fn placeNormal(instance: Instance, packed: u32, turned: bool, plane: vec4f) -> vec3f {
  let normal = turn(instance, unfoldNormal(packed));
  let size = select(1.0, -1.0, turned) * inverseSqrt(max(dot(normal, normal), 1e-30));
  return select(normal * size, plane.xyz, packed == NO_NORMAL);
}

// The same floats, but no compiler can see that, so none cancels the rounding that they hold.
fn rounded(value: vec3f) -> vec3f {
  return bitcast<vec3f>(bitcast<vec3u>(value) ^ vec3u(view.zero));
}

// The upper half of the digits, so that the product of two is exact.
fn coarse(value: vec3f) -> vec3f {
  return bitcast<vec3f>(bitcast<vec3u>(value) & vec3u(0xfffff000u));
}

// A sum, with what rounding has taken from it so far.
struct Sum {
  value: vec3f,
  lost: vec3f,
}

fn addProduct(sum: Sum, factor: f32, values: vec3f) -> Sum {
  let head = coarse(vec3f(factor));
  let product = rounded(head * coarse(values));
  let value = rounded(sum.value + product);
  let taken = rounded(value - sum.value);
  let lost = rounded(sum.value - rounded(value - taken)) + rounded(product - taken);
  let rest = head * rounded(values - coarse(values)) + rounded(factor - head) * values;
  return Sum(value, sum.lost + lost + rest);
}

// The first of the part's shared planes that a triangle lies in, or else its own: scene/coplanar/snap.ts.
@if(INSTANCED && SNAPS)
fn snapped(instance: Instance, own: vec4f, corners: mat3x3f) -> vec4f {
  let points = mat3x3f(placePoint(instance, corners[0]), placePoint(instance, corners[1]), placePoint(instance, corners[2]));
  var plane = own;
  for (var left = instance.planes & 15u; left > 0u; left--) {
    let at = (instance.planes >> 4u) + 2u * (left - 1u);
    let candidate = floatsAt(at);
    let agreement = dot(candidate.xyz, own.xyz);
    let liesIn = all(abs(candidate.xyz * points - candidate.w) <= floatsAt(at + 1u).xxx);
    plane = select(plane, sign(agreement) * candidate, liesIn && abs(agreement) > LEAST_AGREEMENT);
  }
  return plane;
}

// Faces in one plane tie only if that plane has the same bits, as it does for meshes that are stored
// in place if they share a coordinate. So the corners' coordinates along the axis nearest the normal
// are worked out in twice a float's precision and rounded once, as the CPU would have.
fn placePlane(instance: Instance, plane: vec4f, corners: mat3x3f) -> vec4f {
  @if(INSTANCED) {
    let turned = turn(instance, plane.xyz);
    let normal = turned * inverseSqrt(max(dot(turned, turned), 1e-30));
    let size = abs(normal);
    let isX = size.x >= max(size.y, size.z);
    let axis = vec3f(vec3(isX, !isX && size.y >= size.z, !isX && size.y < size.z));
    let row = instance.transform * axis;
    let local = transpose(corners);
    let remainder = instance.remainder * axis;
    var sum = Sum(vec3f(row.w), local * remainder.xyz + remainder.w);
    sum = addProduct(sum, row.x, local[0]);
    sum = addProduct(sum, row.y, local[1]);
    sum = addProduct(sum, row.z, local[2]);
    let along = sum.value + rounded(sum.lost);

    let level = vec4f(axis, along.x) * sign(dot(axis, normal));
    let foot = placePoint(instance, plane.xyz * plane.w);
    var placed = select(vec4f(normal, dot(normal, foot)), level, all(along == along.yzx));
    @if(SNAPS) { placed = snapped(instance, placed, corners); }
    return select(placed, plane, instance.forNormals[0].w == 0.0);
  }
  @else { return plane; }
}
