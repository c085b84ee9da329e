import type { Frame } from '../../frame/frame.ts';
import type { Slice } from '../../gpu/pool.ts';
import { triangleCount } from '../../scene/scene.ts';

/** A bit for each primitive, for common/marks.wesl to set. */
export function emptyMarks(frame: Frame): Slice {
  return frame.zeroed('marks', 4 * Math.ceil(frame.shot.primitives / 32));
}

/**
 * The marked primitives among the frame's layers, in the order that a plain pass draws them. All that
 * a section adds are listed too, since a fragment knows only the triangle that they were cut from.
 */
export function listMarked({ shot, outfit }: Frame, marks: Uint32Array): Uint32Array {
  const list = new Uint32Array(shot.primitives);
  const firstAdded = triangleCount(shot.scene);
  let length = 0;
  for (const { first, count } of outfit.layers) {
    for (let number = first; number < first + count; number++) {
      const isMarked = (marks[number >>> 5] >>> (number & 31)) & 1;
      if (isMarked || number >= firstAdded) list[length++] = number;
    }
  }
  return list.subarray(0, length);
}
