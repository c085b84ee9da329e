import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { csvLine } from './csv.ts';
import { archivePaths, disposition } from './file-names.ts';
import { methodLabel, viewLabel } from './labels.ts';
import { zipStream } from './zip.ts';
import { centralRecord, endRecords, localHeader } from './zip-records.ts';

test.each([
  ['=1+1', "'=1+1"],
  ['+a', "'+a"],
  ['-a', "'-a"],
  [' @a', "' @a"],
  ['\ta', `"'\ta"`],
  ['a,"b"\nc', '"a,""b""\nc"'],
  [-1.5, '-1.5'],
  [null, ''],
  [{ k: 8 }, '"{""k"":8}"'],
])('the CSV writes %j as %s', (value, text) => {
  expect(csvLine([0, value])).toBe(`0,${text}\r\n`);
});

test('names in the archive are plain, ordered and short enough for a disk', () => {
  const frame = { index: 7, request: { format: 'jpeg' } };
  expect(archivePaths(frame, 1000, '..\\../C:Tür\0 k=8')).toEqual({
    image: 'images/007-C-Tür-k-8.jpg',
    errorImage: 'errors/007-C-Tür-k-8.png',
  });
  expect(Buffer.byteLength(archivePaths(frame, 1e9, '𠀀'.repeat(999)).image)).toBeLessThan(255);
});

test('a header holds a name of any script, and nothing else', () => {
  expect(disposition('inline', 'Tür"\r\nX: \ud800', 'a.csv')).toBe(
    `inline; filename="T_r-X-a.csv"; filename*=UTF-8''T%C3%BCr-X-a.csv`,
  );
});

test('each axis names either the method or the view', () => {
  const axes = {
    scene: 'id',
    'method.k': 4,
    format: 'webp',
    camera: { azimuth: 90 },
    opacity: 0.5,
  };
  const base = { method: { id: 'k-plus', k: 8, d: 32 } };
  expect(methodLabel({ axes }, { base })).toBe('k-plus k=4 d=32 format=webp');
  expect(viewLabel({ axes }, 'a.stl')).toBe('a.stl, azimuth=90, opacity=0.5');
});

test('a zip waits for its reader, and closes its entry when the reader leaves', async () => {
  let [made, closed] = [0, false];
  async function* text() {
    try {
      for (; ; made++) yield randomBytes(65536).toString('hex');
    } finally {
      closed = true;
    }
  }
  async function* entries() {
    yield { name: 'endless', content: text() };
  }
  const zip = zipStream(entries());
  await once(zip, 'readable');
  await delay(100);
  expect(made).toBeLessThan(20);
  zip.destroy();
  await vi.waitFor(() => expect(closed).toBe(true));
});

test('a zip fails with an entry that cannot be read', async () => {
  async function* text() {
    yield 'a';
    throw new Error('gone');
  }
  async function* entries() {
    yield { name: 'a', content: text() };
  }
  await expect(buffer(zipStream(entries()))).rejects.toThrow('gone');
});

/** Python's reader checks every checksum, and is not ours. */
const inPython = (script, input) => JSON.parse(execFileSync('python3', ['-c', script], { input }));

test.each([3, 66_000])('a zip of %i entries opens whole elsewhere', async (count) => {
  async function* entries() {
    yield { name: 'Tür.txt', content: ['a'.repeat(100_000), 'ü'] };
    yield { name: 'empty', content: [] };
    for (let i = 2; i < count; i++) yield { name: `n/${i}`, content: Buffer.from(`${i}`) };
  }
  const script = `import io, json, sys, zipfile
z = zipfile.ZipFile(io.BytesIO(sys.stdin.buffer.read()))
names = z.namelist()
print(json.dumps([len(names), names[0], *[z.read(n).decode()[-5:] for n in (names[0], 'empty', names[-1])]]))`;
  const found = inPython(script, await buffer(zipStream(entries())));
  expect(found).toEqual([count, 'Tür.txt', 'aaaaü', '', `${count - 1}`]);
});

test('an entry that lies beyond 4 GB is found there', () => {
  const offset = 5 * 2 ** 30;
  const content = Buffer.from('far');
  const sizes = { crc: crc32(content), size: 3, packedSize: 3 };
  const listing = { name: content, date: new Date(), offset, streamed: false, ...sizes };
  const [entry, record] = [Buffer.concat([localHeader(listing), content]), centralRecord(listing)];
  const end = endRecords({ count: 1, offset: offset + entry.length, size: record.length });
  // The file is sparse, and so takes no room.
  const script = `import json, sys, tempfile, zipfile
f = tempfile.TemporaryFile()
f.seek(${offset})
f.write(sys.stdin.buffer.read())
z = zipfile.ZipFile(f)
print(json.dumps([z.getinfo('far').header_offset, z.read('far').decode()]))`;
  expect(inPython(script, Buffer.concat([entry, record, end]))).toEqual([offset, 'far']);
});
