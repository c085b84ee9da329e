import {
  addScaled,
  axesOf,
  dot,
  inModel,
  normalize,
  type Orbit,
  scale,
} from '@pellucid/client/orbit';
import type { Bounds, Section, UpAxis, Vec3 } from '@pellucid/core/protocol';
import type { View } from '../model/view.ts';

export const MOST_SECTIONS = 6;

export const AXES: Record<string, Vec3> = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] };

/** The middle of some boxes. */
export function middleOf(boxes: Bounds[]): Vec3 {
  return [0, 1, 2].map((axis) => {
    const low = boxes.reduce((least, { min }) => Math.min(least, min[axis]), Infinity);
    return (low + boxes.reduce((most, { max }) => Math.max(most, max[axis]), -Infinity)) / 2;
  }) as Vec3;
}

/** A normal or its opposite: the one that removes the camera's side, so that the cut is seen. */
export function towardCamera(normal: Vec3, camera: Orbit, up: UpAxis): Vec3 {
  return dot(normal, inModel(axesOf(camera).back, up)) < 0 ? scale(normal, -1) : normal;
}

/** The direction of a section's slider, which a flip leaves as it is. */
function directionOf({ normal }: Section): Vec3 {
  const largest = normal.reduce((most, each) => (Math.abs(each) > Math.abs(most) ? each : most));
  return scale(normalize(normal), Math.sign(largest));
}

export const nameOf = (section: Section) =>
  Object.keys(AXES).find((name) => dot(AXES[name], directionOf(section)) > 1 - 1e-9) ?? 'Face';

export const offsetOf = (section: Section) => dot(section.point, directionOf(section));

export const movedTo = (section: Section, offset: number): Section => ({
  ...section,
  point: addScaled(section.point, directionOf(section), offset - offsetOf(section)),
});

/** The offsets between which a section meets the scene. */
export function rangeOf(section: Section, bounds: Bounds, explode: number): [number, number] {
  const direction = directionOf(section);
  const middle = dot(middleOf([bounds]), direction);
  const { min, max } = bounds;
  const width = direction.reduce((sum, each, i) => sum + Math.abs(each) * (max[i] - min[i]), 0);
  return [middle - (width * (1 + explode)) / 2, middle + (width * (1 + explode)) / 2];
}

/** A cut shows the inside by itself, and best in a solid model: so the first ends an even fade. */
export function withSection(view: View, section: Section): View {
  const isFirst = view.sections.length === 0 && !view.styles.some((rule) => 'opacity' in rule);
  const selection = view.selection && { ...view.selection, dims: undefined, before: undefined };
  return {
    ...view,
    sections: [...view.sections, section],
    opacity: isFirst ? 1 : view.opacity,
    selection,
  };
}
