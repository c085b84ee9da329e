import { PLASTIC } from '../../../packages/core/src/scene/material.ts';
import { seededRandom } from '../../../packages/core/src/scene/random.ts';
import { paint } from './scenes.ts';

export const physical = (shape, rgb, changes = {}, others = {}) =>
  paint(shape, rgb, 1, { physical: { ...PLASTIC, ...changes }, ...others });

/** Glass that reflects nothing, so that all it does is filter. */
export const CLEAR = { transmission: 1, roughness: 0, specular: [0, 0, 0], grazing: 0 };

/** What turns white light into `rgb` over a length of 1. */
export const volumeOf = (rgb, thickness = 1) => ({
  absorption: rgb.map((value) => -Math.log(value)),
  thickness,
  tint: rgb.map((value) => value ** thickness),
});

export function textureOf(width, height, texelAt, changes = {}) {
  const texels = Array.from({ length: width * height }, (_, i) =>
    texelAt(i % width, Math.floor(i / width)),
  );
  const bitmap = { width, height, data: Uint8Array.from(texels.flat()) };
  return { bitmap, wrapU: 'repeat', wrapV: 'repeat', filter: 'linear', ...changes };
}

export function noiseTexture(side, seed, least = [0, 0, 0, 0]) {
  const random = seededRandom(seed);
  return textureOf(side, side, () => least.map((low) => low + random() * (256 - low)));
}

export const placed = (texture, set = 0, matrix = [1, 0, 0, 0, 1, 0]) => ({ texture, set, matrix });

/** Gives a shape uvs from x and y: the square from -1 to 1 shows a texture `times` times each way, upright. */
export function withUvs(shape, times = 1) {
  const uvs = Array.from({ length: shape.positions.length / 3 }, (_, i) => {
    const [u, v] = [1 + shape.positions[3 * i], 1 - shape.positions[3 * i + 1]];
    return [u, v, v, u].map((value) => (times * value) / 2);
  });
  return { ...shape, uvs: uvs.flat() };
}
