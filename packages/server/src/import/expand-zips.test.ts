import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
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

async function zipOf(entries) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(entries))
    zip.addBuffer(content, name, { compress: false });
  zip.end();
  return Buffer.concat(await zip.outputStream.toArray());
}

test('a 3MF file stays whole, under any name and inside a zip', async () => {
  const print = await zipOf({ '_rels/.rels': bytes, '3D/3dmodel.model': bytes });
  const files = [{ path: 'upload', bytes: print }];
  expect(await expandZips(files, 0)).toEqual(files);
  const outer = [{ path: 'a.zip', bytes: await zipOf({ upload: print }) }];
  expect(await expandZips(outer, 1000)).toEqual(files);
});
