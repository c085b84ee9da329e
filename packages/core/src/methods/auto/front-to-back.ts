import { areaOf } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { DrawPass } from '../../frame/passes.ts';
import { type Placed, placeClusters, selectionOf } from './placed-clusters.ts';
import type { SlotSetup } from './slot-passes.ts';
import { TileLimits } from './tile-limits.ts';

/** Each piece costs a pass, so this is the least share of the work in all but the first few. */
const SMALL_PIECE = 1 / 16;
const SMALLEST_PIECE = 1 / 512;

/**
 * Cuts the clusters by their area on the screen. The first piece is two thirds of the work that is
 * expected to show and the next are one third, so that few layers go into saturated pixels.
 */
function splitIntoPieces(clusters: Placed[], cullable: number): Placed[][] {
  const total = clusters.reduce((sum, { tiles }) => sum + areaOf(tiles), 0);
  const step = Math.max(SMALLEST_PIECE, (1 - cullable) / 3);
  const pieces: Placed[][] = [];
  let [done, stop] = [0, 0];
  for (const cluster of clusters) {
    if (done >= stop) {
      stop = done + (done === 0 ? 2 * step : Math.max(step, Math.min(done / 2, SMALL_PIECE)));
      pieces.push([]);
    }
    pieces[pieces.length - 1].push(cluster);
    done += areaOf(cluster.tiles) / total;
  }
  return pieces;
}

/**
 * Draws a band's clusters from front to back, in pieces. Between pieces it finds the depth beyond
 * which nothing can show, and culls against it: clusters before they are rasterised, and fragments
 * before they are shaded. `cullable` is the share that is expected to go. Gives the number of
 * triangles that it skipped.
 */
export async function drawFrontToBack(
  frame: Frame,
  store: DrawPass & SlotSetup,
  cullable: number,
): Promise<number> {
  const limits = new TileLimits(frame, store);
  const areasOf = (clusters: Placed[]) => clusters.map(({ tiles }) => tiles);
  let culled = 0;
  const cull = (clusters: Placed[]) =>
    clusters.filter(({ tiles, depth, triangles }) => {
      const shows = limits.mayShow(tiles, depth);
      if (!shows) culled += triangles.length;
      return shows;
    });

  let clusters = await placeClusters(frame, store.band);
  if (frame.has('opaqueDepths')) {
    await limits.addOpaque(areasOf(clusters));
    clusters = cull(clusters);
  }
  const pieces = splitIntoPieces(
    clusters.sort((a, b) => a.depth - b.depth),
    cullable,
  );
  for (const piece of pieces) {
    const showing = cull(piece);
    if (showing.length === 0) continue;
    const [resources, selection] = [limits.resources(), selectionOf(showing)];
    await frame.draw({ ...store, conditions: { CULLING: true }, resources, selection });
    if (piece !== pieces.at(-1)) await limits.addStored(areasOf(showing));
  }
  return culled;
}
