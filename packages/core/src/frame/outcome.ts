import type { Stats } from '../protocol/index.ts';

/**
 * What a method reports of its work. The frame is exact unless it gives a `reason`.
 * `neededBytes` defaults to the frame's `needs`.
 */
export type Outcome = Pick<
  Stats,
  'reason' | 'fragments' | 'maxLayers' | 'coveredPixels' | 'bands'
> &
  Partial<Pick<Stats, 'strategy' | 'rasteriser' | 'culledTriangles' | 'neededBytes'>>;

/** The outcome of a method that counts nothing. */
export function unmeasured(reason: string): Outcome {
  const fragments = { generated: null, stored: null, culled: null, dropped: null };
  return { reason, fragments, maxLayers: null, coveredPixels: null, bands: 1 };
}

type Figure = number | null;

const sum = (a: Figure, b: Figure) => (a === null || b === null ? null : a + b);
const most = (a: Figure, b: Figure) => (a === null || b === null ? null : Math.max(a, b));

/** The outcome of two strips or samples of one image. */
export function combineOutcomes(a: Outcome, b: Outcome): Outcome {
  return {
    reason: a.reason ?? b.reason,
    fragments: {
      generated: sum(a.fragments.generated, b.fragments.generated),
      stored: sum(a.fragments.stored, b.fragments.stored),
      culled: sum(a.fragments.culled, b.fragments.culled),
      dropped: sum(a.fragments.dropped, b.fragments.dropped),
    },
    maxLayers: most(a.maxLayers, b.maxLayers),
    coveredPixels: sum(a.coveredPixels, b.coveredPixels),
    bands: a.bands + b.bands,
    strategy: a.strategy ?? b.strategy,
    rasteriser: a.rasteriser ?? b.rasteriser,
    culledTriangles: (a.culledTriangles ?? 0) + (b.culledTriangles ?? 0),
    neededBytes: Math.max(a.neededBytes ?? 0, b.neededBytes ?? 0),
  };
}
