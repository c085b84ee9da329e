import type { Vec3 } from '../protocol/index.ts';
import { normalize } from './vector.ts';

// The grey light that `pbr` shades by. It moves with the camera: x is right, y up and z away.

export interface Softbox {
  direction: Vec3;
  /** Its mean radiance over all directions. */
  power: number;
  /** One less the cosine of its angular radius. */
  size: number;
}

export interface Environment {
  /** The radiance of the room is `ambient + sky` above its horizon, and `ambient - sky` below. */
  ambient: number;
  sky: number;
  zenith: Vec3;
  softboxes: Softbox[];
}

/** White paper that faces the camera comes to about 1, and nothing is brighter than 6. */
export const STUDIO: Environment = {
  ambient: 0.4,
  sky: 0.24,
  zenith: normalize([0, 0.9, -0.43]),
  softboxes: [
    { direction: normalize([-0.48, 0.64, -0.6]), power: 0.14, size: 0.06 },
    { direction: normalize([0.72, 0.1, -0.68]), power: 0.07, size: 0.04 },
    { direction: normalize([0.3, 0.55, 0.78]), power: 0.06, size: 0.04 },
  ],
};
