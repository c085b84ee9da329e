import type { Frame } from '../frame/frame.ts';
import { cornersOf } from '../frame/geometry.ts';
import { unmeasured } from '../frame/outcome.ts';
import { indicesOf, pointsOf } from '../scene/instances.ts';
import { CORNERS } from '../scene/mesh.ts';
import type { Shot } from '../scene/shot.ts';
import { defineMethod } from './method.ts';
import { blendAsDrawn } from './stages/blending.ts';
import { sortByKeys } from './stages/radix-sort.ts';

/** The numbers of the layers' primitives, by the depth of each one's centre. */
function farthestFirst({ outfit, shot }: Frame): Uint32Array {
  const [x, y, z] = shot.viewpoint.forward;
  const total = outfit.layers.reduce((sum, { count }) => sum + count, 0);
  const [numbers, nearness] = [new Uint32Array(total), new Float32Array(total)];
  let next = 0;
  for (const part of outfit.layers.flatMap(({ parts }) => parts)) {
    const { kind, firstVertex } = part.mesh;
    const [points, indices] = [pointsOf(shot.scene, part), indicesOf(shot.scene, part.mesh)];
    const corners = CORNERS[kind];
    for (let i = 0; i < part.triangleCount; i++, next++) {
      let sum = 0;
      for (let corner = 0; corner < corners; corner++) {
        const at = 3 * (indices[3 * i + corner] - firstVertex);
        sum -= x * points[at] + y * points[at + 1] + z * points[at + 2];
      }
      numbers[next] = part.firstTriangle + i;
      nearness[next] = sum / corners;
    }
  }
  return sortByKeys(numbers, nearness);
}

/** The samples and strips of one image share an order. */
const orders = new WeakMap<Shot, Uint32Array>();

export const sortedTriangles = defineMethod({
  id: 'sorted-triangles',
  title: 'Sorted triangles',
  family: 'baselines',
  summary: "The painter's algorithm. Right except where triangles cross, or are long in depth.",
  source: 'Newell, Newell and Sancha, "A Solution to the Hidden Surface Problem"',
  departures: [
    "Triangles are sorted on the CPU for each frame, by the depth of each one's centre, and none is split.",
    'Layers are blended in half floats.',
  ],
  params: {},
  whyUnordered: () => 'it sorts triangles, and blends their fragments as they come',

  async render(frame) {
    const list = orders.get(frame.shot) ?? farthestFirst(frame);
    orders.set(frame.shot, list);
    const corners = frame.outfit.layers.reduce(
      (sum, each) => sum + cornersOf(each) * each.count,
      0,
    );
    frame.needs.declare('listed corners', 4 * corners);
    await blendAsDrawn(frame, { list });
    return unmeasured('triangles were sorted by their centres, not at each pixel');
  },
});
