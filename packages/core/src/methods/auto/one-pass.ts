import { inTiles } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { DrawPass } from '../../frame/passes.ts';
import { layerTriangles } from './cullable.ts';
import { type Placed, placeClusters, selectionOf } from './placed-clusters.ts';
import type { SlotSetup } from './slot-passes.ts';

/** Sorting pays once the slots outgrow a cache, and outnumber the triangles by this much. */
const FEWEST_SLOTS = 2 ** 22;
const SLOTS_A_TRIANGLE = 10;

/** In tiles. */
const COLUMN_WIDTH = 12;

/**
 * Draws all of a band's triangles. The compute rasteriser does not bin them by tile, so where that
 * matters it gets them down one narrow column after another, which keeps their slots in the cache.
 */
export async function drawInOnePass(frame: Frame, store: DrawPass & SlotSetup): Promise<void> {
  const [slots] = store.args;
  const isHeavy = slots > Math.max(FEWEST_SLOTS, SLOTS_A_TRIANGLE * layerTriangles(frame));
  if (frame.rasteriser !== 'compute' || !isHeavy) return frame.draw(store);

  const rows = inTiles(store.band).height;
  const placeOf = ({ tiles: { x, y, width, height } }: Placed) =>
    Math.floor((x + width / 2) / COLUMN_WIDTH) * rows + y + height / 2;
  const clusters = await placeClusters(frame, store.band);
  const selection = selectionOf(clusters.sort((a, b) => placeOf(a) - placeOf(b)));
  return frame.draw({ ...store, selection });
}
