import type { Material as GltfMaterial } from '@gltf-transform/core';
import type { EmissiveStrength, PBRSpecularGlossiness } from '@gltf-transform/extensions';
import type { Vec3 } from '../../protocol/index.ts';
import { BARE_COLOR, createMaterial, type Material, type Rgba } from '../../scene/scene.ts';
import { physicalTraitsOf } from '../../scene/shading.ts';
import type { LoadContext } from '../load-context.ts';
import { clamp01 } from '../mesh/colors.ts';
import { type Paint, withMetals } from './metals.ts';
import { loadPhysical } from './physical.ts';
import { TextureReader } from './textures.ts';
import type { Vertices } from './vertices.ts';

const ALPHA_MODES = { OPAQUE: 'opaque', MASK: 'mask', BLEND: 'blend' } as const;

/** The base colour; and for a specular-glossiness material, its diffuse colour alone. */
async function loadBase(
  source: GltfMaterial,
  textures: TextureReader,
  context: LoadContext,
): Promise<Paint & { diffuse?: Paint }> {
  const old = source.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const factor = (old?.getDiffuseFactor() ?? source.getBaseColorFactor()).map(clamp01) as Rgba;
  if (!old) {
    const map = await textures.load(source.getBaseColorTexture(), source.getBaseColorTextureInfo());
    return { factor, map };
  }
  const map = await textures.load(old.getDiffuseTexture(), old.getDiffuseTextureInfo());
  const diffuse = { factor, map };
  const specular = {
    factor: [...old.getSpecularFactor().map(clamp01), 1] as Rgba,
    map: await textures.load(
      old.getSpecularGlossinessTexture(),
      old.getSpecularGlossinessTextureInfo(),
    ),
  };
  return { ...withMetals(diffuse, specular, context), diffuse };
}

function emissiveOf(source: GltfMaterial): Vec3 {
  const boost = source.getExtension<EmissiveStrength>('KHR_materials_emissive_strength');
  const strength = boost?.getEmissiveStrength() ?? 1;
  return source.getEmissiveFactor().map((value) => Math.max(value * strength, 0)) as Vec3;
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
  const textures = new TextureReader(vertices, context);
  const unlit = source.getExtension('KHR_materials_unlit') !== null;
  const glowImage = unlit ? null : source.getEmissiveTexture();
  const { factor, map: color, diffuse } = await loadBase(source, textures, context);
  const glow = await textures.load(glowImage, source.getEmissiveTextureInfo());
  textures.reserve(color, glow);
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
  if (unlit) return { material, uvs: textures.uvs };

  material.physical = await loadPhysical(source, textures, context);
  if (diffuse) {
    const colorTexture = diffuse.map?.texture ?? null;
    material.physical.diffuse = { color: diffuse.factor, colorTexture };
  }
  for (const trait of physicalTraitsOf(material)) {
    context.warnOf(trait, 'only the shading "pbr" shows these in full');
  }
  return { material, uvs: textures.uvs };
}
