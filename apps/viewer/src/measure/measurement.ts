import { distance, type Orbit, type Point, project, type Size } from '@pellucid/client/orbit';
import type { UpAxis, Vec3 } from '@pellucid/core/protocol';
import { formatLength } from '../model/format.ts';

export interface End {
  /** The name of the part that it lies on. */
  part: string;
  /** In the model's coordinates. */
  position: Vec3;
  /** Where it is drawn, in the orbit's space. */
  mark: Vec3;
}

export interface Measurement {
  kind: 'distance' | 'thickness';
  /** Two, or one while a distance waits for its other. */
  ends: End[];
  /** How the model stood. In another pose the length still holds, but the marks do not. */
  pose: string;
}

/** A measurement as it lies in a picture. */
export interface Mark {
  ends: Point[];
  label?: string;
}

export const poseOf = ({ up, explode }: { up?: UpAxis; explode?: number }) =>
  `${up ?? ''} ${explode ?? 0}`;

export const lengthOf = ({ ends: [from, to] }: Measurement): number | undefined =>
  to && distance(from.position, to.position);

export function marksOf(
  measurements: Measurement[],
  picture: Size & { camera: Orbit; up?: UpAxis; explode?: number },
  unit: string | null,
): Mark[] {
  return measurements.flatMap((measurement) => {
    const ends = measurement.ends.flatMap(
      ({ mark }) => project(picture.camera, picture, mark) ?? [],
    );
    if (measurement.pose !== poseOf(picture) || ends.length < measurement.ends.length) return [];
    const length = lengthOf(measurement);
    return { ends, label: length === undefined ? undefined : formatLength(length, unit) };
  });
}
