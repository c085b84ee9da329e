import { expect, test } from 'vitest';
import { parseOrigins } from './origins.ts';

test('spells origins as browsers do', () => {
  expect(parseOrigins(['HTTPS://Docs.Example:443/', 'http://[::1]:3000'], false)).toEqual([
    'https://docs.example',
    'http://[::1]:3000',
  ]);
});

test.each([
  '',
  'null',
  'localhost:3000',
  'file:///page.html',
  'ws://docs.example',
  'https://*.example',
  'https://docs.example/page',
  'https://me@docs.example',
])('"%s" is not an origin', (text) => {
  expect(() => parseOrigins([text], true)).toThrow(`"${text}" is not an origin`);
});

test('every origin is allowed only with a token', () => {
  expect(() => parseOrigins(['*'], false)).toThrow('needs --token');
  expect(parseOrigins(['*'], true)).toEqual(['*']);
});
