import type { Vec3 } from '../protocol/index.ts';
import type { MapName, Physical, PlacedTexture } from '../scene/material.ts';
import { add, addScaled, cross, dot, normalize, scale, subtract } from '../scene/vector.ts';
import type { SurfacePoint } from './surface-point.ts';
import { sampleTexture } from './texture.ts';

function place({ set, matrix: [a, b, c, d, e, f] }: PlacedTexture, uvs: number[]): number[] {
  const [u, v] = uvs.slice(2 * set);
  return [a * u + b * v + c, d * u + e * v + f];
}

/** White where the material has no such map. */
function read({ maps }: Physical, name: MapName, { uvs }: SurfacePoint): number[] {
  const map = maps[name];
  if (!map || !uvs) return [1, 1, 1, 1];
  const [uv, ...neighbours] = uvs.map((each) => place(map, each));
  return sampleTexture(map.texture, uv, neighbours, name === 'specular' ? 'color' : 'data');
}

/** The map's x runs the way that u grows on the triangle, and its y the way that v shrinks. */
function bumped(physical: Physical, point: SurfacePoint, normal: Vec3): Vec3 {
  const map = physical.maps.normal;
  if (!map || !point.cornerUvs) return normal;
  const [[u0, v0], [u1, v1], [u2, v2]] = point.cornerUvs.map((uvs) => place(map, uvs));
  const area = (u1 - u0) * (v2 - v0) - (u2 - u0) * (v1 - v0);
  if (area === 0) return normal;
  const [first, second] = [1, 2].map((i) => subtract(point.corners[i], point.corners[0]));
  const withU = addScaled(scale(first, (v2 - v0) / area), second, (v0 - v1) / area);
  const withV = addScaled(scale(first, (u0 - u2) / area), second, (u1 - u0) / area);
  const tangent = normalize(addScaled(withU, normal, -dot(normal, withU)));
  const other = cross(normal, tangent);
  const bitangent = scale(other, -Math.sign(dot(other, withV)));

  const [x, y, z] = read(physical, 'normal', point).map((value) => 2 * value - 1);
  const slope = add(scale(tangent, x), scale(bitangent, y));
  const size = point.front ? physical.normalScale : -physical.normalScale;
  return normalize(addScaled(scale(slope, size), normal, Math.max(z, 1e-3)));
}

/** A material's factors times its maps at a point, and its normals there. */
export function readMaps(physical: Physical, point: SurfacePoint) {
  const [, rough, metal] = read(physical, 'surface', point);
  const specular = read(physical, 'specular', point);
  const coatNormal = normalize(point.normal);
  return {
    ...physical,
    metallic: physical.metallic * metal,
    roughness: Math.max(0, physical.roughness * rough - physical.gloss * specular[3]),
    specular: physical.specular.map((value, i) => value * specular[i]) as Vec3,
    transmission: physical.transmission * read(physical, 'transmission', point)[0],
    openness: 1 + physical.occlusionStrength * (read(physical, 'occlusion', point)[0] - 1),
    normal: bumped(physical, point, coatNormal),
    coatNormal,
  };
}
