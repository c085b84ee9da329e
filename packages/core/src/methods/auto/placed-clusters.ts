import { inTiles, type Rect, TILE } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Batch } from '../../frame/gpu-scene.ts';
import { clusterRun, type SpatialCluster } from './spatial-clusters.ts';

/** A cluster in view, with the band's tiles that it may touch. */
export interface Placed {
  batch: Batch;
  triangles: Uint32Array;
  depth: number;
  tiles: Rect;
}

const knownClusters = new WeakMap<Batch, SpatialCluster[]>();

/** The clusters that may show in a band. */
export async function placeClusters(frame: Frame, band: Rect): Promise<Placed[]> {
  const grid = inTiles(band);
  const placed: Placed[] = [];
  for (const batch of frame.layers) {
    const clusters =
      knownClusters.get(batch) ??
      (await clusterRun(frame.scene.scene, batch.clusters.run, frame.scene.unit));
    knownClusters.set(batch, clusters);
    for (const { triangles, centre, half } of clusters) {
      const { left, right, top, bottom, depth } = frame.lens.footprint(centre, half);
      const x = Math.max(0, Math.floor(left / TILE));
      const y = Math.max(0, Math.floor((top - band.y) / TILE));
      const width = Math.min(grid.width, Math.ceil(right / TILE)) - x;
      const height = Math.min(grid.height, Math.ceil((bottom - band.y) / TILE)) - y;
      if (width <= 0 || height <= 0) continue;
      placed.push({ batch, triangles, depth, tiles: { x, y, width, height } });
    }
  }
  return placed;
}

export function selectionOf(clusters: Placed[]): Map<Batch, Uint32Array[]> {
  const selection = new Map<Batch, Uint32Array[]>();
  for (const { batch, triangles } of clusters) {
    const lists = selection.get(batch) ?? [];
    lists.push(triangles);
    selection.set(batch, lists);
  }
  return selection;
}
