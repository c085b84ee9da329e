import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { expandZips } from './expand-zips.ts';

const bytes = Buffer.from('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
const packed = gzipSync(bytes);

test.each([
  ['a.obj.gz', 'a.obj'],
  ['A.OBJ.GZ', 'A.OBJ'],
  ['a.obj', 'a.obj'],
])('the gzip file %s stands for %s', async (path, unpacked) => {
  const files = await expandZips([{ path, bytes: packed }], bytes.length);
  expect(files).toEqual([{ path: unpacked, bytes }]);
});

test('gzip files share one limit', async () => {
  const files = ['a.obj.gz', 'a.mtl.gz'].map((path) => ({ path, bytes: packed }));
  await expect(expandZips(files, 2 * bytes.length - 1)).rejects.toMatchObject({
    code: 'too-large',
    message: expect.stringContaining('--max-unzipped'),
  });
});

test('a gzip file that is cut short is refused by name', async () => {
  const files = [{ path: 'a.obj.gz', bytes: packed.subarray(0, -9) }];
  await expect(expandZips(files, 1000)).rejects.toThrow(/cannot unzip a\.obj\.gz/);
});

test('a gzipped copy beside a plain model is left alone', async () => {
  const files = [
    { path: 'a.obj', bytes },
    { path: 'old.obj.gz', bytes: packed },
  ];
  expect(await expandZips(files, 0)).toEqual(files);
});
