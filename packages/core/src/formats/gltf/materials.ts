import {
  type Material as GltfMaterial,
  type Texture as GltfTexture,
  TextureInfo,
} from '@gltf-transform/core';
import type {
  EmissiveStrength,
  PBRSpecularGlossiness,
  Transform,
  Transmission,
  Volume,
} from '@gltf-transform/extensions';
import type { Vec3 } from '../../protocol/index.ts';
import {
  BARE_COLOR,
  createMaterial,
  type Material,
  type Rgba,
  type Wrap,
} from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { clamp01, GLASS_ALPHA } from '../mesh/colors.ts';
import { bakeUvs, type UvMatrix } from '../mesh/uvs.ts';
import { type Mapped, withMetals } from './metals.ts';
import type { Vertices } from './vertices.ts';

const ALPHA_MODES = { OPAQUE: 'opaque', MASK: 'mask', BLEND: 'blend' } as const;

function wrapOf(mode: number): Wrap {
  if (mode === TextureInfo.WrapMode.CLAMP_TO_EDGE) return 'clamp-to-edge';
  return mode === TextureInfo.WrapMode.MIRRORED_REPEAT ? 'mirror-repeat' : 'repeat';
}

/** Scales, then rotates, then shifts, as KHR_texture_transform has it. */
function uvMatrix(transform: Transform | null): UvMatrix {
  const [u, v] = transform?.getOffset() ?? [0, 0];
  const [scaleU, scaleV] = transform?.getScale() ?? [1, 1];
  const cos = Math.cos(transform?.getRotation() ?? 0);
  const sin = Math.sin(transform?.getRotation() ?? 0);
  return [cos * scaleU, sin * scaleV, u, -sin * scaleU, cos * scaleV, v];
}

async function loadTexture(
  image: GltfTexture | null,
  info: TextureInfo | null,
  vertices: Vertices,
  context: LoadContext,
): Promise<Mapped | null> {
  if (!image || !info) return null;
  const transform = info.getExtension<Transform>('KHR_texture_transform');
  const set = `TEXCOORD_${transform?.getTexCoord() ?? info.getTexCoord()}`;
  const coordinates = vertices.read(set, 2);
  if (!coordinates) return context.skipTexture(image.getName(), `a mesh has no ${set}`);
  const bitmap = await context.bitmap(image.getName(), image.getImage() ?? undefined);
  if (!bitmap) return null;
  const filter = info.getMagFilter() === TextureInfo.MagFilter.NEAREST ? 'nearest' : 'linear';
  const [wrapU, wrapV] = [info.getWrapS(), info.getWrapT()].map(wrapOf);
  return { texture: { bitmap, wrapU, wrapV, filter }, coordinates, matrix: uvMatrix(transform) };
}

/** The base colour's factor and texture. */
async function loadBase(source: GltfMaterial, vertices: Vertices, context: LoadContext) {
  const load = (image: GltfTexture | null, info: TextureInfo | null) =>
    loadTexture(image, info, vertices, context);
  const old = source.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const factor = (old?.getDiffuseFactor() ?? source.getBaseColorFactor()).map(clamp01) as Rgba;
  if (!old) {
    return {
      factor,
      map: await load(source.getBaseColorTexture(), source.getBaseColorTextureInfo()),
    };
  }
  const diffuse = { factor, map: await load(old.getDiffuseTexture(), old.getDiffuseTextureInfo()) };
  const specular = {
    factor: [...old.getSpecularFactor().map(clamp01), 1] as Rgba,
    map: await load(old.getSpecularGlossinessTexture(), old.getSpecularGlossinessTextureInfo()),
  };
  return withMetals(diffuse, specular, context);
}

/** The share of each channel that gets through the material's volume, at its nominal thickness. */
function volumeTint(source: GltfMaterial): Vec3 {
  const volume = source.getExtension<Volume>('KHR_materials_volume');
  if (!volume) return [1, 1, 1];
  const lengths = volume.getThicknessFactor() / (volume.getAttenuationDistance() || Infinity);
  return volume
    .getAttenuationColor()
    .map((value) => clamp01(value) ** Math.max(lengths, 0)) as Vec3;
}

function emissiveOf(source: GltfMaterial): Vec3 {
  const boost = source.getExtension<EmissiveStrength>('KHR_materials_emissive_strength');
  const strength = boost?.getEmissiveStrength() ?? 1;
  return source.getEmissiveFactor().map((value) => Math.max(value * strength, 0)) as Vec3;
}

/** Makes a transmissive material a blended one. */
function withTransmission(
  material: Material,
  source: GltfMaterial,
  context: LoadContext,
): Material {
  const glass = source.getExtension<Transmission>('KHR_materials_transmission');
  const share = clamp01(glass?.getTransmissionFactor() ?? 0);
  if (share === 0) return material;
  context.warn('transmissive materials are drawn see-through, with no refraction');
  if (glass?.getTransmissionTexture()) context.warn('transmission textures are skipped');
  const [red, green, blue] = volumeTint(source).map(
    (tint, i) => material.color[i] * (1 - share * (1 - tint)),
  );
  const coverage = material.alphaMode === 'blend' ? material.color[3] : 1;
  const color: Rgba = [red, green, blue, coverage * (1 - share * (1 - GLASS_ALPHA))];
  return { ...material, color, alphaMode: 'blend' };
}

/** A primitive's material, and the UVs that its textures are read with. */
export async function loadMaterial(
  vertices: Vertices,
  context: LoadContext,
): Promise<{ material: Material; uvs?: Float32Array }> {
  const source = vertices.primitive.getMaterial();
  if (!source) {
    const color = vertices.primitive.getAttribute('COLOR_0') ? {} : { color: BARE_COLOR };
    return { material: createMaterial({ ...color, doubleSided: false }) };
  }
  if (
    source.getNormalTexture() ||
    source.getOcclusionTexture() ||
    source.getMetallicRoughnessTexture()
  ) {
    context.warn('normal, occlusion and metallic-roughness textures are skipped');
  }
  const unlit = source.getExtension('KHR_materials_unlit') !== null;
  const glowImage = unlit ? null : source.getEmissiveTexture();
  const { factor, map: color } = await loadBase(source, vertices, context);
  const glow = await loadTexture(glowImage, source.getEmissiveTextureInfo(), vertices, context);
  const material = createMaterial({
    color: factor,
    colorTexture: color?.texture ?? null,
    // Without its texture, an emissive factor of 1 would light up the whole surface.
    emissive: unlit || (glowImage && !glow) ? [0, 0, 0] : emissiveOf(source),
    emissiveTexture: glow?.texture ?? null,
    alphaMode: ALPHA_MODES[source.getAlphaMode()],
    alphaCutoff: source.getAlphaCutoff(),
    doubleSided: source.getDoubleSided(),
    unlit,
  });
  return {
    material: withTransmission(material, source, context),
    uvs: bakeUvs(color ?? undefined, glow ?? undefined),
  };
}
