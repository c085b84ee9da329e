import { expect, test } from 'vitest';
import { renderFields } from '../../../core/src/protocol/index.ts';
import { LOOK_ATTRIBUTES, readLook, readSource } from './attributes.ts';

const element = (values) => ({
  baseURI: 'https://docs.example/parts/',
  getAttribute: (name) => values[name] ?? null,
});

test("the server is the script's, unless an attribute names one", () => {
  const serverOf = (server) =>
    readSource(element({ scene: 'shells', server }), 'https://render.example/').server.href;
  expect(serverOf('')).toBe('https://render.example/');
  expect(serverOf('/pellucid')).toBe('https://docs.example/pellucid');
  expect(() => serverOf('localhost:8080')).toThrow('"server" must be an http or https URL');
  expect(() => readSource(element({ scene: 'shells' }), undefined)).toThrow('"server"');
  expect(() => readSource(element({}), 'https://render.example/')).toThrow('"scene"');
});

test('a method is an id or JSON, and an opacity may be 0', () => {
  expect(readLook(element({ method: 'moments', opacity: '' }))).toEqual({ method: 'moments' });
  expect(readLook(element({ method: '{"id": "k-plus", "k": 4}', opacity: '0' }))).toEqual({
    method: { id: 'k-plus', k: 4 },
    opacity: 0,
  });
});

test('every field of a request has an attribute, but for those that the element sets', () => {
  const fields = LOOK_ATTRIBUTES.map((name) =>
    name.replace(/-(.)/g, (_, big) => big.toUpperCase()),
  );
  expect([...fields, 'scene', 'width', 'height'].sort()).toEqual(
    [...Object.keys(renderFields), 'method'].sort(),
  );
  const attributes = { edges: '', compare: 'false', 'line-width': '2', parts: '[{"hide": true}]' };
  expect(readLook(element(attributes))).toEqual({
    edges: true,
    compare: false,
    lineWidth: 2,
    parts: [{ hide: true }],
  });
});

test.each([
  ['explode', 'far'],
  ['edges', 'yes'],
  ['method', '{id: k-plus}'],
  ['opacity', '30%'],
  ['opacity', '1.5'],
])('%s="%s" is refused by name', (name, text) => {
  expect(() => readLook(element({ [name]: text }))).toThrow(`"${name}" must be`);
});
