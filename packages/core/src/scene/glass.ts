import type { Vec3 } from '../protocol/index.ts';
import type { Part, Scene } from './scene.ts';
import { growthOf } from './transform.ts';

/** Glass that a part helps to enclose. Light takes its base colour on the way in, and not again. */
export interface GlassBody {
  /** -1 if its faces point inward, else 1. */
  orientation: number;
  /** What multiplies its absorption between its faces; or 0, if its thickness cannot be measured. */
  density: number;
}

/** A shot's glass under `pbr`. */
export interface Glass {
  /** Whether each channel has a transmittance of its own. Under an effect they share their mean. */
  isColored: boolean;
  bodyOf(part: Part): GlassBody | undefined;
  /** How many bodies the rays start within, and their summed absorption for a scene unit. */
  start: { count: number; absorption: Vec3 };
  /** Differs between two shots of a scene if `bodyOf` does, for parts of the same opacity. */
  key: string;
}

/** The thickness that a part's material gives it, in scene units. */
export function nominalThickness({ parts }: Scene, { id, material }: Part): number {
  const { thickness = 0 } = material.physical?.volume ?? {};
  return thickness && thickness * growthOf(parts[id].transform);
}
