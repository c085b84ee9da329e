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
export function texturesOf({ colorTexture, emissiveTexture }: Material): Texture[] {
  return [colorTexture, emissiveTexture].filter((texture) => texture !== null);
}
