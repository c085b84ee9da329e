import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortByKeys } from './radix-sort.ts';

test('it sorts as a stable comparison does', () => {
  const key = fc.oneof(fc.float({ noNaN: true }), fc.integer({ min: -2, max: 2 }));
  const property = fc.property(fc.array(key.map((value) => value + 0)), (keys) => {
    const items = keys.map((_, i) => i);
    const sorted = sortByKeys(Uint32Array.from(items), Float32Array.from(keys));
    expect([...sorted]).toEqual(items.sort((a, b) => keys[a] - keys[b] || 0));
  });
  fc.assert(property, { seed: 1 });
});
