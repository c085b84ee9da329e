import { expect, test } from 'vitest';
import { decodeJson } from './json.ts';

const TEXT = '{\r\n  "name": "pièce"\r\n}';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', utf16(TEXT)],
  ['UTF-16 with a mark', utf16(`\ufeff${TEXT}`)],
  ['big-endian UTF-16', utf16(TEXT).swap16()],
])('reads %s', (_encoding, bytes) => {
  expect(decodeJson(bytes, 'it')).toEqual({ name: 'pièce' });
});

test('refuses Windows-1252, and says where that shows', () => {
  const read = () => decodeJson(Buffer.from(TEXT, 'latin1'), 'it');
  expect(read).toThrow('it is not valid UTF-8 (line 2, column 14)');
});

test.each([
  ['{\n  "a": 1,\n}', 'line 3, column 1'],
  ['{\n  "first": 1,\n  "second": oops,\n  "third": 3\n}', 'line 3, column 13'],
  ['{\n  "a": [1,\n', 'line 3, column 1'],
])('says where %j is broken', (text, place) => {
  expect(() => decodeJson(Buffer.from(text), 'it')).toThrow(place);
});
