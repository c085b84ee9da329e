import type { PixelLayer } from '@pellucid/core/protocol';
import type { PellucidClient } from '../client.ts';
import {
  castRay,
  firstOfEachPart,
  geometryOf,
  isSameSpot,
  type Point,
  type SizedRequest,
} from '../orbit/index.ts';

/** The `detail` of a `pick` event. */
export type Picked = Pick<PixelLayer, 'part' | 'partId' | 'position' | 'normal'> & {
  /** The ids of the parts that lie before it under the pointer. */
  before: number[];
};

/** Finds the part under a click. Each further click at the same place goes one part deeper. */
export class Picker {
  #last: { spot: Point; geometry: string; depth: number } | undefined;

  async pick(client: PellucidClient, request: SizedRequest, spot: Point): Promise<Picked | null> {
    const geometry = JSON.stringify(geometryOf(request));
    const last = this.#last;
    const again = last?.geometry === geometry && isSameSpot(last.spot, spot, request);
    const click = again ? { ...last, depth: last.depth + 1 } : { spot, geometry, depth: 0 };
    this.#last = click;
    const hits = firstOfEachPart((await castRay(client, request, click.spot)).hits);
    if (hits.length === 0) return null;
    const index = click.depth % hits.length;
    const { part, partId, position, normal } = hits[index];
    return {
      part,
      partId,
      position,
      normal,
      before: hits.slice(0, index).map((hit) => hit.partId),
    };
  }
}
