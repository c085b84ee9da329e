import { expect, test } from 'vitest';
import { arraysOf, expectRefusal, shapesOf } from '../testing/line-samples.ts';
import { load } from '../testing/load.ts';

const CLEAN = '0.5 -2 3\n4 5.25 6\n';
const POINTS = ['points: 0.5,-2,3 4,5.25,6'];
const loadXyz = (text) => load({ 'a.xyz': text });
const withColumns = (first, second) => `0.5 -2 3 ${first}\n4 5.25 6 ${second}\n`;

test.each([
  CLEAN,
  `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
  Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
  CLEAN.replaceAll('\n', '\r').trim(),
  CLEAN.replaceAll(' ', '\t'),
  CLEAN.replaceAll(' ', ','),
  CLEAN.replaceAll(' ', ', '),
  CLEAN.replaceAll(' ', ';').replaceAll('.', ','),
  `X Y Z\n\n${CLEAN}`,
  `//X,Y,Z\n2\n${CLEAN.replaceAll(' ', ',')}`,
  `# made on 1 2 3\n${CLEAN}`,
  `Easting Northing Height\n${CLEAN}`,
  '"z (m)","y (m)","x (m)",\n"3","-2","0.5",\n,,,\n"6","5.25","4",\n',
  '1\n0.5 -2 3\n1\n4 5.25 6\n',
])('%j is the clean file', async (text) => {
  const scene = await loadXyz(text);
  expect([shapesOf(scene), arraysOf(scene), scene.warnings]).toEqual([POINTS, {}, []]);
});

test('is known without a name only when it is alone', async () => {
  expect(shapesOf(await load({ upload: CLEAN }))).toEqual(POINTS);
  await expect(load({ 'a.txt': CLEAN, 'b.txt': CLEAN })).rejects.toThrow(/no model among/);
});

test('says that it skips a title, and a column of text', async () => {
  const scene = await loadXyz('Site 4\n,kind,x,y,z\n0,oak,0.5,-2,3\n1,elm,4,5.25,6\n');
  expect(shapesOf(scene)).toEqual(POINTS);
  expect(scene.warnings.join()).toMatch(/text above.*"kind"/);
});

test.each([
  ['a.xyz', withColumns('255 0 0', '0 0 255'), '10010011', []],
  ['a.xyz', withColumns('1 1 0', '0 1 1'), '11010111', []],
  ['a.xyz', withColumns('255.0 0.0 0.0 255.0', '0 0 255 255'), '10010011', []],
  ['a.xyz', withColumns('0 0 1', '0.6 0.8 0'), undefined, []],
  ['a.xyz', withColumns('0 0 1 255 0 0', '0 1 0 0 0 255'), '10010011', []],
  ['a.xyz', withColumns('-7 255 0 0', '9 0 0 255'), '10010011', ['column 4']],
  ['a.pts', `2\n${withColumns('7 255 0 0', '9 0 0 255')}`, '10010011', ['intensity']],
  ['a.xyz', `x y z B G R Time\n${withColumns('0 0 255 1', '255 0 0 2')}`, '10010011', ['Time']],
])('tells colours from normals and data in %s: %j', async (path, text, colors, arrays) => {
  const scene = await load({ [path]: text });
  expect([scene.colors?.join(''), Object.keys(arraysOf(scene))]).toEqual([colors, arrays]);
  expect(scene.warnings).toEqual([]);
});

test('says which columns it took for colours where that is a guess', async () => {
  const { warnings } = await loadXyz(withColumns('7 255 0 0', '9 0 0 255'));
  expect(warnings.join()).toMatch(/columns 4 to 6 are taken as colours/);
});

test.each([
  [CLEAN.replaceAll('.', ','), /line 1: "0,5" has a decimal comma/],
  [`${CLEAN}1 2\n`, /line 3: a row has 2 values, but the first has 3/],
  [`1 2\n${CLEAN}`, /"1 2", above this line, is not a whole point/],
  [`${CLEAN}1 2 x\n`, /line 3: expected a number, but found "x"/],
  [`x y z i\n${CLEAN}`, /names 4 columns, but this row has 3/],
  [`3\n${CLEAN}`, /declares 3 points, but has 2/],
  ['2\nwater\nO 0 0 0\nH 0 0 1\n', /a molecule/],
  [`1 n/a 3\n${CLEAN}`, /is not a whole point/],
  [`${CLEAN}#DIV/0! 1 2\n`, /line 3: expected a number, but found "#DIV\/0!"/],
  ['hello\n', /no line starts with the three numbers/],
])('refuses %j', (text, message) => expectRefusal(loadXyz(text), message));
