import type { Shading } from '../protocol/index.ts';
import type { Material, Rgba, Texture } from './material.ts';

// What each shading makes of a material.

/** Under `xray`, the share of its alpha that a surface keeps when seen face on. */
export const XRAY_FACE_ON = 0.04;

/** Under `pbr`, the most light that a layer gives for each share that it takes from behind. */
export const MOST_LIGHT = 256;

/** The alpha left to clear glass where it has no reflection to show by. */
export const GLASS_ALPHA = 0.3;

export const isGlass = ({ physical }: Material) => (physical?.transmission ?? 0) > 0;

/** Whether anything can show through a material at opacity 1, holes apart. */
export function isSeeThrough(material: Material, shading: Shading = 'lit'): boolean {
  return shading === 'xray' || material.alphaMode === 'blend' || isGlass(material);
}

/** Whether a material's back faces are drawn at opacity 1, where the request leaves that open. */
export function hasBackFaces({ doubleSided, physical }: Material, shading: Shading): boolean {
  return shading === 'xray' || doubleSided || (shading === 'pbr' && Boolean(physical?.volume));
}

export interface Base {
  color: Rgba;
  colorTexture: Texture | null;
  /** Multiplies alpha, after the alpha mode has been applied. */
  cover: number;
}

/** A material's base colour. But for `pbr`, glass is a faint surface in the colour of its volume. */
export function baseOf(material: Material, shading: Shading): Base {
  const { color, colorTexture, physical } = material;
  if (shading === 'pbr') return { color, colorTexture, ...physical?.diffuse, cover: 1 };
  if (!physical?.transmission) return { color, colorTexture, cover: 1 };
  const { transmission, volume } = physical;
  const tinted = color.map((value, i) => value * (1 - transmission * (1 - (volume?.tint[i] ?? 1))));
  return { color: tinted as Rgba, colorTexture, cover: 1 - transmission * (1 - GLASS_ALPHA) };
}

/** About how much a layer of a material hides. */
export function meanAlphaOf(material: Material, shading: Shading): number {
  const { color, cover } = baseOf(material, 'lit');
  return (material.alphaMode === 'blend' ? color[3] : 1) * cover * (shading === 'xray' ? 0.2 : 1);
}

/** What only `pbr` shows of a material. Metal that is wholly rough looks much the same without it. */
export function physicalTraitsOf({ physical, emissive }: Material): string[] {
  if (!physical) return [];
  const { maps, metallic, roughness, gloss } = physical;
  const traits = {
    metal: Math.max(metallic, ...physical.specular) > 0.5 && roughness - gloss < 1,
    glass: physical.transmission > 0,
    sheen: physical.sheen.some(Boolean),
    clearcoat: physical.clearcoat > 0,
    'light above 1': emissive.some((value) => value > 1),
    'metallic-roughness maps': maps.surface,
    'normal maps': maps.normal,
    'occlusion maps': maps.occlusion,
    'transmission maps': maps.transmission,
    'specular maps': maps.specular,
  };
  return Object.entries(traits).flatMap(([name, has]) => (has ? [name] : []));
}
