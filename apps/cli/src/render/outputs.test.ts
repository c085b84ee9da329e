import { expect, test } from 'vitest';
import { fieldTexts } from '../request-options.ts';
import { planOutputs, stemsOf } from './outputs.ts';

const MODEL = [{ model: 'in/a.stl', name: 'a.stl' }];

test('no two models get one name, in any letter case', () => {
  expect(stemsOf(['a.stl', 'A.obj', 'b.stl', 'b.stl', 'x/a.stl', 'shells'])).toEqual([
    ...['a.stl', 'A.obj', 'b', 'b (2)', 'x/a', 'shells'],
  ]);
});

test.each([
  [{ output: 'x.JPG' }, ['x.JPG'], false],
  [{ output: 'x.gif', turntable: 4 }, ['x.gif'], true],
  [{ output: 'out/' }, ['out/a.png'], false],
  [{ output: 'out/', turntable: 4 }, ['out/a.webp'], true],
  [{ output: 'out', turntable: 2, format: 'jpeg' }, ['out/a-0.jpg', 'out/a-1.jpg'], false],
])('%j writes %j', async (flags, files, animated) => {
  expect(await planOutputs(MODEL, false, flags)).toMatchObject({ files: [files], animated });
});

test.each([
  [{ output: 'x.png', turntable: 4 }, /a \.webp, a \.gif or a folder/],
  [{ output: 'x.png', format: 'webp' }, /leave --format out/],
  [{ output: 'out/', format: 'gif' }, /needs --turntable/],
  [{ output: 'x.tiff' }, /cannot tell/],
])('%j is refused', (flags, cause) =>
  expect(planOutputs(MODEL, false, flags)).rejects.toThrow(cause),
);

test("an array's colours have short flags", () => {
  const texts = fieldTexts({ colorBy: 'stress', colorMap: 'turbo', colorRange: '-1,2e3' });
  expect(JSON.parse(texts.colorBy)).toEqual({ array: 'stress', map: 'turbo', range: [-1, 2000] });
  expect(fieldTexts({ colorBy: 'part' })).toEqual({ colorBy: 'part' });
  expect(() => fieldTexts({ colorMap: 'turbo' })).toThrow('--color-by');
});
