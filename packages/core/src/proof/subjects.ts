import { RASTERISERS } from '../frame/passes.ts';
import { STRATEGIES } from '../methods/auto/strategy.ts';
import { methods } from '../methods/index.ts';
import type { Family } from '../protocol/families.ts';
import type { MethodChoice } from '../protocol/index.ts';

/** A method, or one path of `auto`, with what it promises. */
export interface Subject {
  name: string;
  family: Family;
  /** With room for every layer of a soup. Each k has shaders of its own, so all cases take one. */
  method: MethodChoice;
  /** Whether it counts its fragments, and so can tell when a frame is exact. */
  counts: boolean;
  /** Whether fragments may race in it on a GPU. It must then say so, and need not repeat. */
  racy: boolean;
}

const RACY = ['k-buffer'];

function subjectOf(family: Family, method: MethodChoice): Subject {
  return {
    name: Object.values(method).join(' '),
    family,
    method: family === 'k-nearest' ? { ...method, k: 16 } : method,
    counts: family !== 'baselines',
    racy: RACY.includes(method.id),
  };
}

/** Every method, `reference` too, and `auto` with each rasteriser and strategy forced. */
export function listSubjects(): Subject[] {
  const paths = RASTERISERS.flatMap((rasteriser) =>
    STRATEGIES.map((strategy) => subjectOf('always-exact', { id: 'auto', strategy, rasteriser })),
  );
  return [...methods.map(({ id, family }) => subjectOf(family, { id })), ...paths];
}
