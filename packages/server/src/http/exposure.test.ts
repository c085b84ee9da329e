import { expect, test } from 'vitest';
import { checkExposure, checkProxies, checkToken, parsePublicUrl } from './exposure.ts';

test.each(['127.0.0.1', '127.8.9.10', '::1', 'localhost'])('%s needs no token', (host) => {
  expect(() => checkExposure(host, false)).not.toThrow();
});

test.each(['0.0.0.0', '::', '', '192.0.2.1', '127.0.0.1.example'])('"%s" needs a token', (host) => {
  expect(() => checkExposure(host, false)).toThrow('needs --token');
  expect(() => checkExposure(host, true)).not.toThrow();
});

test.each(['', 'two words', 'sésame'])('"%s" cannot be a token', (token) => {
  expect(() => checkToken(token)).toThrow('--token must be');
});

test('a public URL is spelt one way, and needs a token unless it is on loopback', () => {
  expect(parsePublicUrl('HTTPS://Render.example:443/3d/', true)).toBe('https://render.example/3d');
  expect(parsePublicUrl('http://localhost:9000', false)).toBe('http://localhost:9000');
  expect(() => parsePublicUrl('https://render.example', false)).toThrow('needs --token');
  for (const text of [
    'render.example',
    'render.example:80',
    'https://a:b@c.example',
    'http://c/?d',
  ]) {
    expect(() => parsePublicUrl(text, true)).toThrow('must look like');
  }
});

test('a trusted proxy is an address or a range', () => {
  expect(() => checkProxies(['127.0.0.1', '10.0.0.0/8', 'fd00::/64'])).not.toThrow();
  for (const text of ['true', 'proxy.example', '10.0.0.0/33', '0.0.0.0/0']) {
    expect(() => checkProxies([text])).toThrow('--trust-proxy');
  }
});
