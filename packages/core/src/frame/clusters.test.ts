import { expect, test } from 'vitest';
import { Clusters } from './clusters.ts';

// Triangle i lies at x = i.
const positions = Float32Array.from({ length: 9000 }, (_, i) => (i % 3 ? 0 : Math.floor(i / 9)));
const clusters = new Clusters(positions, { first: 100, count: 900 });

test('geometry outside the frustum is skipped, and neighbours are drawn as one run', () => {
  const from = (offset) => ({ normal: [1, 0, 0], offset });
  const upTo = (x) => ({ normal: [-1, 0, 0], offset: -x });
  expect(clusters.within([])).toEqual([{ first: 100, count: 900 }]);
  expect(clusters.within([from(300), upTo(400)])).toEqual([{ first: 228, count: 256 }]);
  expect(clusters.within([from(1001)])).toEqual([]);
});
