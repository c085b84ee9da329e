import { expect, test } from 'vitest';
import { parametersOf } from './parameters.ts';

test('finds a control for each kind of parameter', () => {
  const properties = {
    id: { type: 'string', const: 'k-plus' },
    k: { type: 'integer', minimum: 1, maximum: 64, default: 8, description: 'Layers kept.' },
    maxPasses: { type: 'integer', minimum: 1, maximum: Number.MAX_SAFE_INTEGER },
    d: { type: 'number', enum: [32, 64] },
    inverse: { type: 'boolean', default: true },
    color: { type: 'string' },
    planes: { type: 'array' },
  };
  expect(parametersOf({ type: 'object', properties })).toEqual([
    {
      name: 'k',
      kind: 'number',
      integer: true,
      min: 1,
      max: 64,
      default: 8,
      description: 'Layers kept.',
    },
    { name: 'maxPasses', kind: 'number', integer: true, min: 1 },
    { name: 'd', kind: 'choice', options: [32, 64] },
    { name: 'inverse', kind: 'switch', default: true },
    { name: 'color', kind: 'text' },
    { name: 'planes', kind: 'unsupported' },
  ]);
});

test('a method may have no parameters', () => {
  expect(parametersOf({ type: 'object' })).toEqual([]);
});
