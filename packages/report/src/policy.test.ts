import { expect, test } from 'vitest';
import { reportDocument } from './page.ts';

test('a report carries its policy, for when it is opened as a file', () => {
  expect(reportDocument('a', '')).toMatch(
    /<meta http-equiv="Content-Security-Policy" content="default-src/,
  );
});
