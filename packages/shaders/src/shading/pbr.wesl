// glTF's materials under the studio's light; docs/materials.md has the formulas. Each layer of a
// material hands on just the share that it does not reflect, so none makes or loses light.

import constants::{LIT, MOST_LIGHT};
import package::common::material::Paint;
import package::common::view::sightAt;
import package::scene::style::{hasFlag, substanceOf};
import package::shading::glass::tintOf;
import package::shading::physical::physicalAt;
import package::shading::studio::{irradianceOn, reflectionOn};

// Where a surface covers a point: the light that it sends to the eye, and the share that it passes.
struct Optics {
  light: vec3f,
  passes: vec3f,
}

fn brightest(color: vec3f) -> f32 {
  return max(color.r, max(color.g, color.b));
}

// Schlick's weight of the grazing reflectance.
fn grazingAt(normal: vec3f, sight: vec3f) -> f32 {
  let slant = saturate(1.0 + dot(normal, sight));
  return slant * slant * slant * slant * slant;
}

// A rough surface has no facets at a truly grazing angle.
fn fresnel(headOn: vec3f, grazing: f32, weight: f32) -> vec3f {
  return mix(headOn, max(vec3f(grazing), headOn), weight);
}

fn opticsOf(paint: Paint, normal: vec3f) -> Optics {
  let sight = sightAt(paint.position);
  let plain = normal * inverseSqrt(max(dot(normal, normal), 1e-12));
  let physical = physicalAt(paint, substanceOf(paint.part).block, plain);
  let base = saturate(paint.color.rgb);
  let weight = grazingAt(physical.normal, sight);
  let smoothness = 1.0 - physical.roughness;
  let dielectric = fresnel(physical.specular, smoothness * physical.grazing, weight);
  let reflected = mix(dielectric, fresnel(base, smoothness, weight), physical.metallic);
  var entering = (1.0 - physical.metallic) * (1.0 - brightest(dielectric));
  let irradiance = irradianceOn(physical.normal);

  var passes = vec3f();
  @if(TRANSMITS) {
    passes = entering * physical.transmission * tintOf(paint.part, paint.flags, paint.front, base);
    entering *= 1.0 - physical.transmission;
  }
  var color = reflected * reflectionOn(physical.normal, sight, physical.roughness) + entering * irradiance * base;
  @if(SHEEN) {
    let slant = saturate(1.0 + dot(physical.normal, sight));
    let sheen = physical.sheen * (0.15 + 0.55 * slant * slant);
    color = color * (1.0 - brightest(sheen)) + sheen * irradiance;
    passes *= 1.0 - brightest(sheen);
  }
  color = color * physical.openness + paint.emissive;
  @if(COATED) {
    let roughness = physical.clearcoatRoughness;
    let coat = physical.clearcoat * fresnel(vec3f(0.04), 1.0 - roughness, grazingAt(plain, sight)).x;
    color = mix(color, vec3f(physical.openness * reflectionOn(plain, sight, roughness)), coat);
    passes *= 1.0 - coat;
  }
  passes = min(passes, vec3f(1.0 - 1.0 / MOST_LIGHT));
  color = min(color, vec3f(MOST_LIGHT * (1.0 - brightest(passes))));
  return Optics(select(base, color, hasFlag(paint.flags, LIT)), passes);
}
