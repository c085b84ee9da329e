import { ROW_BITS } from '../gpu/pool.ts';
import { XRAY_FACE_ON } from '../scene/shading.ts';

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
  HIDDEN: 1 << 12,
  PARTLY_REMOVED: 1 << 13,
  /** Lines and points are strokes, and edges are lines. */
  STROKE: 1 << 14,
  POINT: 1 << 15,
  EDGE: 1 << 16,
};

/** A layer of the texel store holds two to the power of this. */
export const LAYER_BITS = 22;

/** The flag of a texture that is magnified without filtering. */
export const NEAREST = 16;

export const SHARED_CONSTANTS = {
  GROUP_WIDTH,
  GROUP_HEIGHT,
  TILE,
  ROW_BITS,
  STYLE_TEXELS,
  PART_TEXELS,
  LAYER_BITS,
  NEAREST,
  XRAY_FACE_ON,
  ...STYLE_FLAGS,
};
