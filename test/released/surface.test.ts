import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { brokenPromises, parseSurface } from './promises.ts';
import { readSurface } from './surface.mjs';

test('all that 0.1.0 offered is still there', async () => {
  const text = await readFile(new URL('./0.1.0/surface.tsv', import.meta.url), 'utf8');
  const today = await readSurface(fileURLToPath(new URL('../../', import.meta.url)));
  expect(brokenPromises(parseSurface(text), today)).toEqual([]);
});

const BODY = 'POST /a request json';

test.each([
  [`${BODY}.k\toptional\tmaximum=8`, `${BODY}.k\toptional\tmaximum=9`, undefined],
  [`${BODY}.k\toptional\tmaximum=8`, `${BODY}.k\toptional\tmaximum=7`, 'has lost maximum=8'],
  [`${BODY}.k\toptional\tminimum=1`, `${BODY}.k\toptional\tminimum=2`, 'has lost minimum=1'],
  [`${BODY}.k\trequired`, `${BODY}.k\toptional`, undefined],
  [`${BODY}.k\toptional`, `${BODY}.k\trequired`, 'has lost optional'],
  [`${BODY}\tobject`, `${BODY}\tobject\n${BODY}.k\trequired`, 'is new, and required'],
  ['GET /a answer 200.k\trequired', 'GET /a answer 200.k\toptional', 'has lost required'],
  ['pellucid a --b\tvalue', 'pellucid a --c\tvalue', 'is gone'],
])('%j becoming %j breaks: %s', (released, today, broken) => {
  const found = brokenPromises(parseSurface(released), parseSurface(today));
  expect(found).toEqual(broken ? [expect.stringContaining(broken)] : []);
});
