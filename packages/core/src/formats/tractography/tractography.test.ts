import { expect, test } from 'vitest';
import { arraysOf, expectRefusal, PATH, shapesOf, tck, trk } from '../testing/line-samples.ts';
import { load } from '../testing/load.ts';
import { TRIANGLE } from '../testing/samples.ts';

test.each(['Float32LE', 'Float32BE', 'Float64LE'])(
  'TCK in %s keeps its lines apart',
  async (type) => {
    const scene = await load({ upload: tck({ type, lines: [TRIANGLE, [], [5, 5, 5, 6, 6, 6]] }) });
    expect(shapesOf(scene)).toEqual([`${PATH} 5,5,5-6,6,6`]);
    expect(scene).toMatchObject({ unit: 'millimetre', up: 'z' });
  },
);

const line = [[2, 1, 3, 5, 3, 9, 15]];
const sizes = [2, 2, 2];

// The points are the centres of the voxels (0, 1, 2) and (1, 4, 7), among 10 by 20 by 30.
test.each([
  ['RAS', [2, 0, 0, 100, 0, 2, 0, 0, 0, 0, 2, 0], '100,2,4-102,8,14'],
  ['LAS', [-2, 0, 0, 100, 0, 2, 0, 0, 0, 0, 2, 0], '100,2,4-98,8,14'],
  ['LPS', [2, 0, 0, 100, 0, 2, 0, 0, 0, 0, 2, 0], '118,36,4-116,30,14'],
  ['', [2, 0, 0, 100, 0, 2, 0, 0, 0, 0, 2, 0], '118,36,4-116,30,14'],
  ['ASR', [0, 0, 2, 100, 2, 0, 0, 0, 0, 2, 0, 0], '104,0,2-114,2,8'],
])('TRK in the order "%s" comes out in RAS+', async (order, rows, segment) => {
  const file = trk({ lines: line, sizes, order, toRas: [...rows, 0, 0, 0, 1] });
  expect(shapesOf(await load({ upload: file }))).toEqual([`segments: ${segment}`]);
});

test('TRK without a matrix keeps its proportions, and says so', async () => {
  const scene = await load({ upload: trk({ lines: line, sizes, toRas: Array(16).fill(0) }) });
  expect(shapesOf(scene)).toEqual(['segments: 0,2,4-2,8,14']);
  expect(scene.warnings.join()).toMatch(/first voxel/);
});

test.each([true, false])('TRK has scalars and properties, little-endian: %s', async (little) => {
  const lines = [[3, ...[0, 0, 0, 1, 2, 3], ...[1, 0, 0, 4, 5, 6], ...[0, 1, 0, 7, 8, 9], 42]];
  const scalars = [3, 'pair\x002', 'fa'];
  const scene = await load({ 'a.trk': trk({ lines, little, scalars, properties: [1] }) });
  expect(shapesOf(scene)).toEqual([PATH]);
  expect(arraysOf(scene)).toEqual({
    pair: ['vertices', 1, 2, 4, 5, 7, 8],
    fa: ['vertices', 3, 6, 9],
    'property 1': ['primitives', 42, 42],
  });
});

test.each([
  ['a.tck', tck({ count: 2 }), /declares 2 streamlines, but there are 1/],
  ['a.tck', tck().slice(0, -30), /ends inside a streamline/],
  ['a.tck', tck({ type: 'Float32XX' }), /"Float32XX" is not/],
  ['a.tck', 'mrtrix tracks\ncount: 1\n', /expected "END"/],
  ['a.trk', trk().slice(0, -1), /byte 1000: the file ends inside a streamline/],
  ['a.trk', trk().slice(0, 500), /ends in its header/],
  ['a.trk', trk({ order: 'RLS' }), /"RLS" is not a voxel order/],
  ['a.trk', trk({ sizes: [1, 0, 1] }), /cannot measure 1 by 0 by 1/],
])('refuses broken file %#', (path, content, message) =>
  expectRefusal(load({ [path]: content }), message),
);
