import { expect, test } from 'vitest';
import { DEFAULT_VIEW } from './view.ts';
import { parseViewHash, viewHash } from './view-link.ts';

test('a view survives its link', () => {
  const view = { ...DEFAULT_VIEW, scene: '#&% é', rival: { id: 'k-plus', k: 4 }, layout: 'wipe' };
  expect(parseViewHash(new URL(viewHash(view), 'http://localhost').hash)).toEqual(view);
});

test('a link of the first release opens, with nothing styled, cut or measured', () => {
  const { look, styles, sections, explode, measurements, ...first } = DEFAULT_VIEW;
  expect(parseViewHash(viewHash(first))).toEqual(DEFAULT_VIEW);
});

test.each([
  { styles: [{ ids: 3 }] },
  { sections: [{}] },
  { measurements: [null] },
  { opacity: '1' },
  { camera: null },
  { rival: 3 },
  { layout: 'toString' },
])('a link with %o is refused', (change) =>
  expect(parseViewHash(viewHash({ ...DEFAULT_VIEW, ...change }))).toBeUndefined(),
);
