import { describeMethods } from '@pellucid/core';

const idsOf = (keep) =>
  describeMethods()
    .filter(keep)
    .map(({ id }) => id);

export const inFamily = (family) => idsOf((method) => method.family === family);

export const GPU_METHODS = idsOf(({ id }) => id !== 'reference');

export const ALWAYS_EXACT = inFamily('always-exact');

/** `auto` with each of its rasterisers and strategies forced. */
export const FORCED_AUTOS = ['render-pass', 'compute'].flatMap((rasteriser) =>
  ['one-pass', 'front-to-back'].map((strategy) => ({ id: 'auto', strategy, rasteriser })),
);

export const idOf = (method) => method.id ?? method;
