import { expect, test } from 'vitest';
import { inspectPixel } from '../../inspect/inspect-pixel.ts';
import { parsePixelRequest } from '../../inspect/pixel-request.ts';
import { buildScene } from '../build-scene.ts';
import { builtInScenes } from '../built-in/index.ts';
import { box, sphere, square } from '../built-in/shapes.ts';
import { createMaterial } from '../scene.ts';
import { listParts } from './list-parts.ts';
import { looksOf } from './looks.ts';

const material = createMaterial();
const named = (name, shape = square(0, 1), ancestors = []) => ({
  name,
  ancestors,
  material,
  ...shape,
});
const cube = box([0, 0, 0], [1, 1, 1]);

const names = buildScene([
  named('Bolt (M3) [1]', cube, ['Motor']),
  named('Écrou*'),
  named('a'.repeat(200)),
]);

test.each([
  ['bolt (m3) [1]', [0]],
  ['MOTOR', [0]],
  ['*o*', [0, 1]],
  ['?crou\\*', [1]],
  ['e\u0301crou?', [1]],
  ['bolt', []],
  [`${'*a'.repeat(40)}b`, []],
])('the glob %j takes the parts %j', (glob, ids) => {
  expect(listParts(names, glob).map(({ id }) => id)).toEqual(ids);
});

test('a rule that names no part is refused', () => {
  expect(() => looksOf(names, [{}, { match: ['motor', 'nut*'] }], false)).toThrow(
    /parts.1.match.*"nut\*"/,
  );
  expect(() => looksOf(names, [{ ids: [3] }], false)).toThrow(/no part 3.*0 to 2/);
});

test('parts are closed in spite of seams and T-joints, and together, but not with holes', () => {
  const some = (keep) => ({
    ...cube,
    indices: cube.indices.filter((_, at) => keep(Math.floor(at / 6))),
  });
  const [a, b, c] = cube.indices;
  const middle = [0, 1, 2].map((i) => (cube.positions[3 * a + i] + cube.positions[3 * b + i]) / 2);
  const jointed = {
    positions: [...cube.positions, ...middle],
    indices: [a, 8, c, 8, b, c, ...cube.indices.slice(3)],
  };
  const scene = buildScene([
    named('ball', sphere([0, 0, 0], 1, 9)),
    named('jointed', jointed),
    named(
      'lid',
      some((face) => face === 0),
      ['tin'],
    ),
    named(
      'base',
      some((face) => face > 0),
      ['tin'],
    ),
    named(
      'tube',
      some((face) => face > 1),
      ['pipe'],
    ),
    named('sheet'),
  ]);
  expect(listParts(scene).map(({ closed }) => closed)).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  ['planes', false],
  ['hairball', false],
  ['screwdriver', true],
])('the parts of %s are closed: %s', (id, closed) => {
  const scene = builtInScenes.find((each) => each.id === id).create();
  expect([...new Set(listParts(scene).map((part) => part.closed))]).toEqual([closed]);
});

test('a pixel tells which part each layer is of, and where it lies in the file', () => {
  const far = (x) => box([1e6 + x, 0, 0], [1e6 + x + 1, 1, 1]);
  const scene = buildScene([named('left', far(0)), named('right', far(2))]);
  const camera = { position: [1e6 + 3.25, 0.5, 9], target: [1e6 + 3.25, 0.5, 0] };
  const sections = [{ point: [0, 0, 0.5], normal: [0, 0, 2] }];
  const request = {
    scene: 's',
    width: 9,
    height: 9,
    x: 4,
    y: 4,
    camera,
    opacity: 0.5,
    explode: 1,
    sections,
  };
  expect(inspectPixel(scene, parsePixelRequest(request))).toMatchObject({
    camera,
    layers: [
      { partId: 1, kind: 'cap', position: [1e6 + 2.25, 0.5, 0.5], normal: [0, 0, 1] },
      { partId: 1, kind: 'surface', position: [1e6 + 2.25, 0.5, 0], normal: [0, 0, -1] },
    ],
  });
});
