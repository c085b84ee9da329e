import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { keyOf, readKept } from './kept-conversion.ts';
import { unpackScene } from './packed-scene.ts';
import { Parsers } from './parsers.ts';

const folder = await mkdtemp(join(tmpdir(), 'pellucid-kept-'));
const disk = { check: vi.fn(), charge: vi.fn() };
const log = vi.fn();
const parsers = new Parsers({ slowMs: 0, disk, log });

afterAll(async () => {
  await parsers.close();
  await rm(folder, { recursive: true });
});

async function sourceOf(id) {
  const location = join(folder, `${id}.obj`);
  await writeFile(location, 'v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3\n');
  return {
    kind: 'files',
    id,
    files: [{ path: 'a.obj', location }],
    kept: { path: join(folder, id) },
  };
}

const read = async (source) => unpackScene(await parsers.readPacked(source));

test('a slow conversion happens once, and again if its copy is damaged', {
  timeout: 60_000,
}, async () => {
  const source = await sourceOf('a');
  const scene = await read(source);
  const kept = await readFile(source.kept.path);
  for (const damaged of [kept.subarray(0, -1), kept.with(-1, 7)]) {
    await writeFile(source.kept.path, damaged);
    expect(await read(source)).toEqual(scene);
    expect(await readFile(source.kept.path)).toEqual(kept);
  }
  expect(disk.charge.mock.calls.flat()).toEqual([4096, 0, 0]);

  await rm(source.files[0].location);
  expect(await read(source)).toEqual(scene);
  expect(await readKept(source.kept.path, keyOf(source, 'other readers'))).toBeUndefined();
});

test('a scene opens without room to keep it, and tells its progress', {
  timeout: 60_000,
}, async () => {
  disk.check.mockRejectedValueOnce(new Error('there is no room'));
  const progress = await parsers.read(await sourceOf('b'), async () => parsers.progressOf('b'));
  expect(progress).toMatchObject({ stage: 'building', fraction: 1 });
  expect(parsers.progressOf('b').stage).toBe('waiting');
  expect(log).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/not kept: there is no room/));
  expect((await readdir(folder)).filter((name) => name !== 'a')).toEqual(['b.obj']);
});
