import { unmeasured } from '../frame/outcome.ts';
import type { Batch } from '../frame/styles.ts';
import type { Part } from '../scene/scene.ts';
import type { Shot } from '../scene/shot.ts';
import { add, dot } from '../scene/vector.ts';
import { defineMethod } from './method.ts';
import { blendAsDrawn } from './stages/blending.ts';

/** A batch for each part, the farthest first. What a section adds to a part is drawn with it. */
function farthestFirst(batches: Batch[], { scene, viewpoint }: Shot): Batch[] {
  const distanceOf = ({ bounds }: Part) => dot(add(bounds.min, bounds.max), viewpoint.forward);
  return batches
    .flatMap((batch) =>
      batch.parts.map((part, i) => ({
        ...batch,
        first: part.firstTriangle,
        count: part.triangleCount,
        firstPart: batch.firstPart + i,
        parts: [part],
        distance: distanceOf(scene.parts[part.id]),
      })),
    )
    .sort((a, b) => b.distance - a.distance);
}

export const sortedObjects = defineMethod({
  id: 'sorted-objects',
  title: 'Sorted objects',
  family: 'baselines',
  summary: 'What most engines ship. Right between parts that stand apart, and wrong within each.',
  source: 'Newell, Newell and Sancha, "A Solution to the Hidden Surface Problem"',
  departures: [
    "Whole parts are sorted, by the depth of each one's box's centre, and none is split. A part's triangles keep their order, front and back faces together.",
    'Layers are blended in half floats.',
  ],
  params: {},
  whyUnordered: () => 'it sorts parts, and blends their fragments as they come',

  async render(frame) {
    await blendAsDrawn(frame, { batches: farthestFirst(frame.outfit.layers, frame.shot) });
    return unmeasured('parts were sorted by their centres, and their layers not at all');
  },
});
