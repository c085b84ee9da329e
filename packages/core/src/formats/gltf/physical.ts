import type { Material as GltfMaterial } from '@gltf-transform/core';
import type {
  Clearcoat,
  Volume as GltfVolume,
  IOR,
  PBRSpecularGlossiness,
  Sheen,
  Specular,
  Transmission,
} from '@gltf-transform/extensions';
import type { Vec3 } from '../../protocol/index.ts';
import { type Physical, PLASTIC, type Volume } from '../../scene/material.ts';
import type { LoadContext } from '../load-context.ts';
import { clamp01 } from '../mesh/colors.ts';
import type { TextureReader } from './textures.ts';

type Some = Partial<Physical>;

/** No channel is taken to be darker after the attenuation distance, so that absorption is finite. */
const DARKEST = 1e-6;
const MOST_ABSORPTION = 1e20;

const times = (factors: number[], others: number[]) =>
  [0, 1, 2].map((i) => clamp01(factors[i] * others[i])) as Vec3;

async function metallicRoughness(source: GltfMaterial, textures: TextureReader): Promise<Some> {
  const ior = source.getExtension<IOR>('KHR_materials_ior')?.getIOR() ?? 1.5;
  const given = source.getExtension<Specular>('KHR_materials_specular');
  const headOn = clamp01(((ior - 1) / (ior + 1)) ** 2);
  const color = times(given?.getSpecularColorFactor() ?? [1, 1, 1], [headOn, headOn, headOn]);
  const strength =
    clamp01(given?.getSpecularFactor() ?? 1) *
    (await textures.mean(given?.getSpecularTexture()))[3];
  const image = source.getMetallicRoughnessTexture();
  const surface = await textures.map(image, source.getMetallicRoughnessTextureInfo());
  const specular = await textures.map(
    given?.getSpecularColorTexture(),
    given?.getSpecularColorTextureInfo(),
  );
  // Without their map, factors of 1 would make rough metal of anything.
  const { metallic, roughness } =
    image && !surface
      ? PLASTIC
      : { metallic: source.getMetallicFactor(), roughness: source.getRoughnessFactor() };
  return {
    metallic: clamp01(metallic),
    roughness: clamp01(roughness),
    specular: times(color, [strength, strength, strength]),
    grazing: strength,
    maps: { surface, specular },
  };
}

async function specularGlossiness(old: PBRSpecularGlossiness, textures: TextureReader) {
  const image = old.getSpecularGlossinessTexture();
  const specular = await textures.map(image, old.getSpecularGlossinessTextureInfo());
  if (image && !specular) return {};
  return {
    roughness: 1,
    gloss: clamp01(old.getGlossinessFactor()),
    specular: times(old.getSpecularFactor(), [1, 1, 1]),
    maps: { specular },
  };
}

/** A thickness of 0 is how glTF says that the walls are thin. */
function volumeOf(given: GltfVolume | null): Volume | null {
  const thickness = given?.getThicknessFactor() ?? 0;
  if (!given || !(thickness > 0)) return null;
  const distance = Math.max(given.getAttenuationDistance(), 0) || Infinity;
  const color = given.getAttenuationColor().map(clamp01);
  const rateOf = (value: number) =>
    Math.min(Math.log(1 / Math.max(value, DARKEST)) / distance, MOST_ABSORPTION);
  return {
    absorption: color.map(rateOf) as Vec3,
    thickness,
    tint: color.map((value) => value ** (thickness / distance)) as Vec3,
  };
}

async function glass(source: GltfMaterial, textures: TextureReader, context: LoadContext) {
  const given = source.getExtension<Transmission>('KHR_materials_transmission');
  const transmission = clamp01(given?.getTransmissionFactor() ?? 0);
  if (!given || transmission === 0) return {};
  context.warn('glass is drawn with no refraction, and blurs nothing behind it');
  const volume = source.getExtension<GltfVolume>('KHR_materials_volume');
  if (volume?.getThicknessTexture())
    context.warn('thickness textures are skipped; "pbr" measures closed glass itself');
  const map = await textures.map(
    given.getTransmissionTexture(),
    given.getTransmissionTextureInfo(),
  );
  return { transmission, volume: volumeOf(volume), maps: { transmission: map } };
}

async function coats(source: GltfMaterial, textures: TextureReader, context: LoadContext) {
  const sheen = source.getExtension<Sheen>('KHR_materials_sheen');
  const coat = source.getExtension<Clearcoat>('KHR_materials_clearcoat');
  if (sheen) context.warn('the roughness of sheen is skipped');
  if (coat?.getClearcoatNormalTexture()) context.warn("a clearcoat's normal texture is skipped");
  const hue = await textures.mean(sheen?.getSheenColorTexture(), true);
  const [cover] = await textures.mean(coat?.getClearcoatTexture());
  const [, rough] = await textures.mean(coat?.getClearcoatRoughnessTexture());
  return {
    sheen: times(sheen?.getSheenColorFactor() ?? [0, 0, 0], hue),
    clearcoat: clamp01(coat?.getClearcoatFactor() ?? 0) * cover,
    clearcoatRoughness: clamp01(coat?.getClearcoatRoughnessFactor() ?? 0) * rough,
  };
}

async function relief(source: GltfMaterial, textures: TextureReader): Promise<Some> {
  const normal = await textures.map(source.getNormalTexture(), source.getNormalTextureInfo());
  const image = source.getOcclusionTexture();
  const occlusion = await textures.map(image, source.getOcclusionTextureInfo());
  return {
    normalScale: normal ? Math.max(-1e6, Math.min(1e6, source.getNormalScale())) : 0,
    occlusionStrength: occlusion ? clamp01(source.getOcclusionStrength()) : 0,
    maps: { normal, occlusion },
  };
}

/** All of a material but its colours. */
export async function loadPhysical(
  source: GltfMaterial,
  textures: TextureReader,
  context: LoadContext,
): Promise<Physical> {
  const old = source.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const pieces: Some[] = [
    await (old ? specularGlossiness(old, textures) : metallicRoughness(source, textures)),
    await glass(source, textures, context),
    await relief(source, textures),
    await coats(source, textures, context),
  ];
  const maps = pieces.flatMap((piece) => Object.entries(piece.maps ?? {}));
  return Object.assign({}, PLASTIC, ...pieces, {
    maps: Object.fromEntries(maps.filter(([, map]) => map)),
    emissiveSet: textures.emissiveSet,
  });
}
