import type { Vec3 } from '../protocol/index.ts';

/** A point of a surface, in view space (x right, y up, z away). */
export interface SurfacePoint {
  /** The unit direction of the sample's ray. */
  sight: Vec3;
  /** Interpolated, on the side that faces the eye, and of any length. */
  normal: Vec3;
  /** Whether the eye sees the triangle's front. */
  front: boolean;
  /** The vertices' colour, if the scene has any. */
  color: number[] | null;
  /** If the scene has them: here, and then at the two other pixels that a render pass compares with. */
  uvs: number[][] | null;
  /** The triangle's corners and their uvs, from which a normal map takes its directions. */
  corners: Vec3[];
  cornerUvs: number[][] | null;
}
