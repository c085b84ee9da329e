import { ROW_BITS } from '../gpu/pool.ts';
import { LEAST_AGREEMENT } from '../scene/coplanar/plane-index.ts';
import { LEAST_WEIGHT } from '../scene/mipmaps.ts';
import { MOST_LIGHT, XRAY_FACE_ON } from '../scene/shading.ts';
import { STUDIO } from '../scene/studio.ts';

// Numbers that the CPU and the shaders share. Any shader may import them from `constants`.

/** The workgroup of a screen pass. */
export const GROUP_WIDTH = 32;
export const GROUP_HEIGHT = 4;

/** The side of a tile. */
export const TILE = 8;

/** The texels for each part in the scene's table: its style; and its own, with its transform. */
export const STYLE_TEXELS = 4;
export const PART_TEXELS = 10;

/** The flags of a part's style. */
export const STYLE_FLAGS = {
  BLENDS: 1,
  LIT: 2,
  LAYER: 4,
  CULLS_BACK: 8,
  MIRRORED: 16,
  RECOLORED: 32,
  GLOWS_BY_FIRST_UVS: 64,
  TINTS_ONCE: 128,
  INSIDE_OUT: 256,
  IS_GLASS: 512,
  HIDDEN: 1 << 12,
  PARTLY_REMOVED: 1 << 13,
  /** Lines and points are strokes, and edges are lines. */
  STROKE: 1 << 14,
  POINT: 1 << 15,
  EDGE: 1 << 16,
};

/** A layer of the texel store holds two to the power of this. */
export const LAYER_BITS = 22;

/** And a texture of it, two to the power of this: drivers limit their bytes, llvmpipe to 2 GB. */
export const PIECE_BITS = 28;

/** A texture is magnified without filtering; has colours that count by their alpha; is a mask. */
export const LEVEL_FLAGS = { NEAREST: 16, WEIGHTED: 32, CUTOUT: 64 };

const vectorOf = (values: number[]) => `vec3f(${values})`;

const STUDIO_CONSTANTS = {
  AMBIENT: STUDIO.ambient,
  SKY: STUDIO.sky,
  ZENITH: vectorOf(STUDIO.zenith),
  SOFTBOXES: `mat3x3f(${STUDIO.softboxes.map(({ direction }) => vectorOf(direction))})`,
  SOFTBOX_POWERS: vectorOf(STUDIO.softboxes.map(({ power }) => power)),
  SOFTBOX_SIZES: vectorOf(STUDIO.softboxes.map(({ size }) => size)),
};

export const SHARED_CONSTANTS = {
  GROUP_WIDTH,
  GROUP_HEIGHT,
  TILE,
  ROW_BITS,
  STYLE_TEXELS,
  PART_TEXELS,
  LAYER_BITS,
  PIECE_BITS,
  LEAST_WEIGHT,
  LEAST_AGREEMENT,
  MOST_LIGHT,
  ...LEVEL_FLAGS,
  ...STUDIO_CONSTANTS,
  XRAY_FACE_ON,
  ...STYLE_FLAGS,
};
