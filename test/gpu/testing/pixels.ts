import { expect } from 'vitest';

export {
  checkMatch as expectMatch,
  differences,
  pixelAt,
  toBytes,
} from '../../../packages/core/src/proof/checks.ts';

/** Three expected channels mean that alpha is 255. */
export function expectColor(actual, [r, g, b, a = 255]) {
  const expected = [r, g, b, a];
  const close = actual.map((value, i) =>
    Math.abs(value - expected[i]) <= 1 ? expected[i] : value,
  );
  expect(close).toEqual(expected);
}
