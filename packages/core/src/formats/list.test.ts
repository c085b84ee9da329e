import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { LACKING } from './lacking.ts';
import { FORMATS, IMAGE_FORMATS, MODEL_EXTENSIONS } from './list.ts';

const page = await readFile(new URL('../../../../docs/formats.md', import.meta.url), 'utf8');

test("the docs' table follows the list of formats", () => {
  const rows = Object.values(FORMATS).map(({ name, extensions, reads, up }) => {
    const endings = extensions.map((extension) => `\`.${extension}\``).join(', ');
    return `| ${name} | ${endings} | ${reads} | ${up.toUpperCase()} |\n`;
  });
  const table = /^\| Format .*\n.*\n((?:\|.*\n)+)/m.exec(page.replaceAll('\r', ''))[1];
  expect(table.replace(/ +/g, ' ')).toBe(rows.join(''));
});

test('the docs list the image formats', () => {
  const listed = /^\| Images +\| ([^.]+)\./m.exec(page)[1];
  expect(listed.split(/, | and /)).toEqual(Object.keys(IMAGE_FORMATS));
});

test('no extension stands for two formats', () => {
  const all = [...MODEL_EXTENSIONS, ...LACKING.flatMap(({ extensions }) => extensions)];
  expect(all).toEqual([...new Set(all)]);
});
