import type { Vec3 } from '../protocol/index.ts';

export type Rgba = [number, number, number, number];

export type Wrap = 'repeat' | 'mirror-repeat' | 'clamp-to-edge';

/** An RGBA image: sRGB colour, straight alpha, row 0 at v = 0. */
export interface Bitmap {
  width: number;
  height: number;
  data: Uint8Array;
}

export interface Texture {
  /** Textures that differ only in sampling share one bitmap object. */
  bitmap: Bitmap;
  wrapU: Wrap;
  wrapV: Wrap;
  /** How the texture is magnified. Minification is always trilinear. */
  filter: 'linear' | 'nearest';
}

/** A texture that only `pbr` reads, at an affine map of one of a vertex's two pairs of uvs. */
export interface PlacedTexture {
  texture: Texture;
  set: 0 | 1;
  /** By rows: u' = m0·u + m1·v + m2, v' = m3·u + m4·v + m5. */
  matrix: number[];
}

/**
 * The maps of `Physical`. Their channels are glTF's: roughness in green and metalness in blue for
 * `surface`, and red for `occlusion` and `transmission`. `specular` alone is sRGB, with gloss as alpha.
 */
export const MAP_NAMES = ['surface', 'normal', 'occlusion', 'transmission', 'specular'] as const;

export type MapName = (typeof MAP_NAMES)[number];

/** What fills a body of glass. */
export interface Volume {
  /** The optical depth of a scene unit, for each channel. */
  absorption: Vec3;
  /** Stands in where the true thickness cannot be measured. In the units of the mesh. */
  thickness: number;
  /** What that thickness lets through, in the file's own units: for shadings that measure none. */
  tint: Vec3;
}

/** What glTF's materials have beyond a colour. Colours are linear, and factors multiply their maps. */
export interface Physical {
  metallic: number;
  /** The roughness is this, less `gloss`. */
  roughness: number;
  gloss: number;
  /** What a surface that is no metal reflects head-on, and at a grazing angle. */
  specular: Vec3;
  grazing: number;
  /** The share of the light under the surface that goes on through it. */
  transmission: number;
  volume: Volume | null;
  sheen: Vec3;
  clearcoat: number;
  clearcoatRoughness: number;
  normalScale: number;
  occlusionStrength: number;
  maps: Partial<Record<MapName, PlacedTexture>>;
  /** Takes the place of a base colour that has a specular-glossiness metal's colour mixed in. */
  diffuse: Pick<Material, 'color' | 'colorTexture'> | null;
  /** The pair of uvs that the emissive texture is read at. */
  emissiveSet: 0 | 1;
}

/** A plastic: what `pbr` makes of a material that has only colours. */
export const PLASTIC: Physical = {
  metallic: 0,
  roughness: 0.5,
  gloss: 0,
  specular: [0.04, 0.04, 0.04],
  grazing: 1,
  transmission: 0,
  volume: null,
  sheen: [0, 0, 0],
  clearcoat: 0,
  clearcoatRoughness: 0,
  normalScale: 0,
  occlusionStrength: 0,
  maps: {},
  diffuse: null,
  emissiveSet: 1,
};

export interface Material {
  /** Linear colour and alpha, multiplied by the vertex colour and `colorTexture`. */
  color: Rgba;
  colorTexture: Texture | null;
  /** Linear light that the surface gives off, multiplied by `emissiveTexture`. */
  emissive: Vec3;
  emissiveTexture: Texture | null;
  /** As in glTF: `opaque` ignores alpha, and `mask` cuts holes where it is below `alphaCutoff`. */
  alphaMode: 'opaque' | 'mask' | 'blend';
  alphaCutoff: number;
  /** True too for formats that have no notion of sides. */
  doubleSided: boolean;
  unlit: boolean;
  physical?: Physical;
}

/** A plain, opaque, double-sided white material with the given changes. */
export function createMaterial(changes: Partial<Material> = {}): Material {
  return {
    color: [1, 1, 1, 1],
    colorTexture: null,
    emissive: [0, 0, 0],
    emissiveTexture: null,
    alphaMode: 'opaque',
    alphaCutoff: 0.5,
    doubleSided: true,
    unlit: false,
    ...changes,
  };
}

/** The linear colour of a surface whose file gives it none: a blue that stays legible when faint. */
export const BARE_COLOR: Rgba = [0.09, 0.36, 0.78, 1];

/** The textures that a material has. */
export function texturesOf({ colorTexture, emissiveTexture, physical }: Material): Texture[] {
  const maps = Object.values(physical?.maps ?? {}).map(({ texture }) => texture);
  return [colorTexture, emissiveTexture, physical?.diffuse?.colorTexture, ...maps].flatMap(
    (texture) => texture ?? [],
  );
}

/** The material of a mesh whose coordinates have been multiplied by `factor`. */
export function enlarged(material: Material, factor: number): Material {
  const { physical } = material;
  if (!physical?.volume) return material;
  const volume = { ...physical.volume, thickness: physical.volume.thickness * factor };
  return { ...material, physical: { ...physical, volume } };
}
