// From a mesh's space to the scene's. INSTANCED holds only if some part of the scene has a transform.

import constants::MIRRORED;
import package::common::view::view;
import package::scene::style::{flagsOf, hasFlag};
import package::scene::table::{NO_NORMAL, floatsAt, partTexel, unfoldNormal};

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
}

fn instanceOf(part: u32) -> Instance {
  @if(INSTANCED) {
    let at = partTexel(part) + 1u;
    return Instance(hasFlag(flagsOf(part), MIRRORED), rowsAt(at), rowsAt(at + 3u), rowsAt(at + 6u));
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

// Faces in one plane must get the same bits, whichever instances they are of. So the plane's foot is
// placed in twice a float's precision and rounded once, as the CPU does for a mesh that stands alone.
fn placePlane(instance: Instance, plane: vec4f) -> vec4f {
  @if(INSTANCED) {
    let turned = turn(instance, plane.xyz);
    let most = max(max(abs(turned.x), abs(turned.y)), max(abs(turned.z), 1e-30));
    let scaled = select(turned / most, sign(turned), abs(turned) == vec3f(most));
    let normal = scaled * inverseSqrt(max(dot(scaled, scaled), 1.0));

    let along = vec4f(plane.xyz, 0.0) * instance.transform;
    let distance = vec3f(plane.w);
    let shift = transpose(instance.transform)[3];
    let product = rounded(coarse(along) * coarse(distance));
    let sum = rounded(product + shift);
    let taken = rounded(sum - product);
    let lost = rounded(product - rounded(sum - taken)) + rounded(shift - taken);
    let rest =
      coarse(along) * rounded(distance - coarse(distance)) +
      rounded(along - coarse(along)) * distance +
      vec4f(plane.xyz * plane.w, 1.0) * instance.remainder;
    let placed = vec4f(normal, dot(normal, sum + rounded(rest + lost)));
    return select(placed, plane, instance.forNormals[0].w == 0.0);
  }
  @else { return plane; }
}
