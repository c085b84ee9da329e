import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PellucidError } from '../protocol/index.ts';
import { detectFormat } from './detect.ts';
import { sideFilesOf } from './index.ts';
import { FORMATS } from './list.ts';
import { LINES_AND_POINTS, SHAPES, TRIANGLES } from './testing/all-samples.ts';
import { bytesOf, fileOf, load } from './testing/load.ts';

const all = [...TRIANGLES, ...LINES_AND_POINTS, ...SHAPES];

/** Each load of these starts a WebAssembly module, so they get fewer runs and more memory. */
const BY_LIBRARY = /\.(step|igs|ifc|fbx|drc)$/;

/** Processor time rather than the clock's, so that a busy machine changes nothing. */
function footprint() {
  const { user, system } = process.cpuUsage();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return {
    seconds: (user + system) / 1e6,
    own: (heapUsed + arrayBuffers) / 2 ** 20,
    resident: rss / 2 ** 20,
  };
}

/** The caps are many times what a triangle takes: only a runaway reaches them. */
function expectWithinCaps(before, path) {
  const after = footprint();
  expect(after.seconds - before.seconds).toBeLessThan(BY_LIBRARY.test(path) ? 15 : 5);
  expect(after.own - before.own).toBeLessThan(BY_LIBRARY.test(path) ? 256 : 64);
  expect(after.resident - before.resident).toBeLessThan(512);
}

test('there is a sample of every format', () => {
  const sampled = all.map(([path, content]) => detectFormat(fileOf(path, content)));
  expect(new Set(sampled)).toEqual(new Set(Object.keys(FORMATS)));
});

test.each(all)(
  '%s gives a scene or a typed error however it is damaged, in bounded time and memory',
  async (path, content) => {
    const original = bytesOf(content);
    const place = fc.noBias(fc.nat(original.length - 1));
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytesOf('0123456789-. \n')));
    // Single bytes seldom make a count huge, which is what tempts a parser to allocate.
    const huge = fc.constantFrom(bytesOf('999999999'), [0xff, 0xff, 0xff, 0x0f], [0, 0, 0, 0x7f]);
    const patch = fc.oneof({ arbitrary: byte.map((value) => [value]), weight: 3 }, huge);
    const edits = fc.array(fc.tuple(place, patch), { minLength: 1, maxLength: 3 });
    const cut = fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, place);
    const property = fc.asyncProperty(edits, cut, async (changes, end) => {
      const bytes = original.slice(0, end);
      for (const [at, values] of changes) {
        for (const [i, value] of values.entries()) bytes[at + i] = value;
      }
      const before = footprint();
      expect(sideFilesOf({ path, bytes })).toBeInstanceOf(Array);
      await load({ [path]: bytes }).then(
        (scene) => expect(scene.positions.every(Number.isFinite)).toBe(true),
        (error) => expect(error).toBeInstanceOf(PellucidError),
      );
      expectWithinCaps(before, path);
    });
    await fc.assert(property, { seed: 1, numRuns: BY_LIBRARY.test(path) ? 16 : 300 });
  },
  120_000,
);
