import type { Vec3 } from '../protocol/index.ts';
import { LINEAR_OF_BYTE } from './color.ts';
import type { Bitmap, Material, Physical, Rgba } from './material.ts';
import type { Part, Scene } from './scene.ts';

/** A part's colour is averaged over at most this many of its triangles, evenly spread. */
const MOST_SAMPLES = 4096;

export function meanOf(colors: number[][], weights = colors.map(() => 1)): Rgba {
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  const channel = (at: number) =>
    colors.reduce((sum, color, i) => sum + color[at] * weights[i], 0) / total;
  return [channel(0), channel(1), channel(2), channel(3)];
}

function texelAt({ width, height, data }: Bitmap, [u, v]: number[]): number[] {
  const cell = (at: number, size: number) =>
    Math.min(size - 1, Math.floor((at - Math.floor(at)) * size));
  const at = 4 * (cell(v, height) * width + cell(u, width));
  return [0, 1, 2].map((i) => LINEAR_OF_BYTE[data[at + i]]).concat(data[at + 3] / 255);
}

/** The mean unlit colour at the centres of a part's triangles. */
export function colorOfPart({ indices, colors, uvs }: Scene, part: Part): Rgba {
  const { color, colorTexture, alphaMode } = part.material;
  const white = [1, 1, 1, 1];
  const count = colors || colorTexture ? Math.min(part.triangleCount, MOST_SAMPLES) : 1;
  const samples = Array.from({ length: count }, (_, i) => {
    const first = 3 * (part.mesh.firstTriangle + Math.floor((i * part.triangleCount) / count));
    const corners = [...indices.subarray(first, first + 3)];
    const atCentre = (values: Float32Array) =>
      meanOf(corners.map((vertex) => [...values.subarray(4 * vertex, 4 * vertex + 4)]));
    const tint = colors ? atCentre(colors) : white;
    const texel = colorTexture && uvs ? texelAt(colorTexture.bitmap, atCentre(uvs)) : white;
    return color.map((value, channel) => value * tint[channel] * texel[channel]);
  });
  const [r, g, b, alpha] = meanOf(samples);
  return [r, g, b, alphaMode === 'blend' ? Math.max(0, Math.min(1, alpha)) : 1];
}

/** The mean of some of a bitmap's texels, each channel from 0 to 1, with sRGB decoded if it is that. */
export function meanTexel({ data }: Bitmap, isSrgb: boolean): Rgba {
  const count = Math.min(data.length / 4, MOST_SAMPLES);
  const texels = Array.from({ length: count }, (_, i) => {
    // Jittered, so that the samples do not line up in columns.
    const at = 4 * Math.floor(((i + ((i * 0.618034) % 1)) * data.length) / 4 / count);
    return [...data.subarray(at, at + 4)].map((byte, channel) =>
      isSrgb && channel < 3 ? LINEAR_OF_BYTE[byte] : byte / 255,
    );
  });
  return meanOf(texels);
}

const evened = new WeakMap<Physical, Physical>();

/** The same with each map's mean in its factor. It is always the same object. */
export function evenPhysical(physical: Physical): Physical {
  const { maps } = physical;
  const known = Object.keys(maps).length > 0 || physical.diffuse ? evened.get(physical) : physical;
  if (known) return known;
  const [surface, transmission, specular] = [maps.surface, maps.transmission, maps.specular].map(
    (map) => (map ? meanTexel(map.texture.bitmap, map === maps.specular) : [1, 1, 1, 1]),
  );
  const even: Physical = {
    ...physical,
    roughness: physical.roughness * surface[1],
    metallic: physical.metallic * surface[2],
    gloss: physical.gloss * specular[3],
    specular: physical.specular.map((value, i) => value * specular[i]) as Vec3,
    transmission: physical.transmission * transmission[0],
    normalScale: 0,
    occlusionStrength: 0,
    maps: {},
    diffuse: null,
  };
  evened.set(physical, even);
  return even;
}

/** A part's material in its mean colour, with no textures and no holes. */
export function evenMaterial(scene: Scene, part: Part): Material {
  const { material } = part;
  return {
    ...material,
    color: colorOfPart(scene, part),
    colorTexture: null,
    emissive: material.emissiveTexture ? [0, 0, 0] : material.emissive,
    emissiveTexture: null,
    alphaMode: material.alphaMode === 'blend' ? 'blend' : 'opaque',
    physical: material.physical && evenPhysical(material.physical),
  };
}
