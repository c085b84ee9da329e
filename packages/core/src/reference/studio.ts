import type { Vec3 } from '../protocol/index.ts';
import type { Environment } from '../scene/studio.ts';
import { addScaled, dot, normalize, scale } from '../scene/vector.ts';

/** What a white matt surface with this normal gives back. */
export function irradianceOn({ ambient, sky, zenith, softboxes }: Environment, normal: Vec3) {
  return softboxes.reduce(
    (sum, { direction, power }) => sum + 4 * power * Math.max(0, dot(normal, direction)),
    ambient + sky * dot(normal, zenith),
  );
}

/** The radiance from a direction, as blurred by a surface of this roughness. */
export function radianceFrom(environment: Environment, direction: Vec3, roughness: number) {
  const { ambient, sky, zenith, softboxes } = environment;
  const width = 0.015 + (2 * roughness ** 4) / (1 + 1.5 * roughness ** 4);
  const height = dot(direction, zenith);
  const room = ambient + (sky * height) / Math.sqrt(height ** 2 + width * (1 - height ** 2));
  return softboxes.reduce((sum, softbox) => {
    const { power, size } = softbox;
    const outside = Math.max(0, 1 - dot(direction, softbox.direction) - size);
    const meanOfShape = (size + (width * (2 - size)) / (width + 2 - size)) / 2;
    return sum + (power / meanOfShape) * (width / (width + outside)) ** 2;
  }, room);
}

/** What a white metal gives back. The rougher it is, the more its light comes from along its normal. */
export function reflectionOn(light: Environment, normal: Vec3, sight: Vec3, roughness: number) {
  const mirrored = addScaled(sight, normal, -2 * dot(normal, sight));
  const direction = addScaled(scale(mirrored, 1 - roughness ** 4), normal, roughness ** 4);
  return radianceFrom(light, normalize(direction), roughness);
}
