import { SHARED_PLANE } from '../scene/coplanar/plane-index.ts';
import { placedPlanesOf } from '../scene/coplanar/snap.ts';
import type { Part } from '../scene/scene.ts';
import { PART_TEXELS } from './constants.ts';

/** The last spare corner of a part's texels: where its planes are, above their count in four bits. */
const PLANES_WORD = 39;

/**
 * Gives the words that a table begins with, followed by two texels for each plane of `snapped` in
 * scene/instance.wesl; and tells each part, in its section of that table, where its own are.
 */
export function withSharedPlanes(
  head: number[],
  parts: Part[],
  section: Uint32Array,
  unit: number,
) {
  const lists = parts.map(placedPlanesOf);
  const planes = lists.reduce((sum, { length }) => sum + length / SHARED_PLANE, 0);
  const words = new Uint32Array(head.length + 8 * planes);
  const floats = new Float32Array(words.buffer);
  words.set(head);
  let texel = head.length / 4;
  lists.forEach((list, i) => {
    section[4 * PART_TEXELS * i + PLANES_WORD] = 16 * texel + list.length / SHARED_PLANE;
    for (let at = 0; at < list.length; at += SHARED_PLANE, texel += 2) {
      const [x, y, z, distance, tolerance] = list.slice(at, at + SHARED_PLANE);
      floats.set([x, y, z, distance * unit, tolerance * unit], 4 * texel);
    }
  });
  return words;
}
