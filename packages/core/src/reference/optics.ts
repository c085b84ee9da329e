import type { Vec3 } from '../protocol/index.ts';
import type { Physical } from '../scene/material.ts';
import { MOST_LIGHT } from '../scene/shading.ts';
import type { Environment } from '../scene/studio.ts';
import { dot } from '../scene/vector.ts';
import { irradianceOn, reflectionOn } from './studio.ts';

type Factors = 'metallic' | 'roughness' | 'specular' | 'grazing' | 'transmission' | 'sheen';

/** A material at a point, with its maps read. Directions are unit vectors in view space. */
export interface Patch extends Pick<Physical, Factors | 'clearcoat' | 'clearcoatRoughness'> {
  base: number[];
  /** What glass passes of the light that it does not reflect. */
  tint: number[];
  emissive: number[];
  /** The share of the light that gets to it. */
  openness: number;
  sight: Vec3;
  normal: Vec3;
  /** Before the normal map. */
  coatNormal: Vec3;
}

const eachChannel = (of: (i: number) => number): Vec3 => [of(0), of(1), of(2)];
const mix = (a: number, b: number, share: number) => a + (b - a) * share;
const slantOf = (normal: Vec3, sight: Vec3) => Math.max(0, Math.min(1, 1 + dot(normal, sight)));

const schlick = (headOn: number, grazing: number, slant: number) =>
  mix(headOn, Math.max(grazing, headOn), slant ** 5);

/** The light that a surface sends to the eye, and the share that it passes from behind. */
export function opticsOf(patch: Patch, environment: Environment) {
  const { base, metallic, roughness, transmission, sight, normal, coatNormal, openness } = patch;
  const slant = slantOf(normal, sight);
  const irradiance = irradianceOn(environment, normal);
  const reflection = reflectionOn(environment, normal, sight, roughness);
  const dielectric = patch.specular.map((f0) =>
    schlick(f0, (1 - roughness) * patch.grazing, slant),
  );
  const entering = (1 - metallic) * (1 - Math.max(...dielectric));
  const sheen = patch.sheen.map((value) => value * (0.15 + 0.55 * slant ** 2));
  const underSheen = 1 - Math.max(...sheen);
  const coat =
    patch.clearcoat * schlick(0.04, 1 - patch.clearcoatRoughness, slantOf(coatNormal, sight));
  const onCoat = coat && reflectionOn(environment, coatNormal, sight, patch.clearcoatRoughness);

  const passes = eachChannel((i) =>
    Math.min((1 - coat) * underSheen * entering * transmission * patch.tint[i], 1 - 1 / MOST_LIGHT),
  );
  const light = eachChannel((i) => {
    const specular = mix(dielectric[i], schlick(base[i], 1 - roughness, slant), metallic);
    const body = specular * reflection + entering * (1 - transmission) * base[i] * irradiance;
    const underCoat = (body * underSheen + sheen[i] * irradiance) * openness + patch.emissive[i];
    const most = MOST_LIGHT * (1 - Math.max(...passes));
    return Math.min(mix(underCoat, openness * onCoat, coat), most);
  });
  return { light, passes };
}
