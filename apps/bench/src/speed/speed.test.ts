import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildScene, createMaterial, triangleCount } from '@pellucid/core';
import { loadModel } from '@pellucid/core/formats';
import sharp from 'sharp';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { buildEmbree, EMBREE, EMBREE_ADVICE, plainBlendingOn } from '../peers/programs.ts';
import { instancedSheets } from './instances.ts';
import { race } from './race.ts';
import { raceViews } from './race-views.ts';
import { AUTO, UNSORTED } from './views.ts';

const folder = await mkdtemp(join(tmpdir(), 'pellucid-bench-test-'));
const embree = await buildEmbree(folder, () => {});

afterEach(() => vi.unstubAllEnvs());
afterAll(() => rm(folder, { recursive: true }));

// Lopsided, far from the origin, placed twice, red and one-sided: the bare mesh undoes all that.
const wedge = {
  name: 'wedge',
  positions: [0, 0, 0, 3, 0.5, 0, 0.5, 2, 0.3, 1, 0.2, 1.5],
  indices: [0, 2, 1, 0, 1, 3, 1, 2, 3],
  material: createMaterial({ color: [1, 0, 0, 1], doubleSided: false }),
};
const placed = (x) => ({ ...wedge, transform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1] });
const subjects = [{ name: 'wedges', scene: buildScene([placed(5000), placed(5001)]) }];

/** Races a peer, and expects its picture to be that of one of our methods. */
async function expectSamePicture(program, ours, opacity, tolerance) {
  const pictures = await mkdtemp(join(folder, 'pictures-'));
  const view = {
    title: 'a',
    width: 90,
    height: 60,
    zoom: 1.5,
    opacity,
    rivals: [program.name, ours],
  };
  const options = { subjects, frames: 2, pictures, adapter: 'llvmpipe', progress() {} };
  const [{ results }] = await raceViews([view], [program], options);
  expect(results[program.name].frameMs).toHaveLength(2);
  expect(results[AUTO].served.exact).toBe(true);

  const files = await readdir(pictures);
  const [own, other] = await Promise.all(
    [ours, program.name].map((name) => {
      const file = files.find((candidate) => candidate.endsWith(`-${name}.png`));
      return sharp(join(pictures, file)).raw().toBuffer();
    }),
  );
  const covered = own.filter((value) => value < 250).length;
  const differing = own.filter((value, at) => Math.abs(value - other[at]) > tolerance).length;
  expect(covered).toBeGreaterThan(1500);
  expect(differing).toBeLessThan(covered / 50);
}

test('plain blending draws the picture of `unsorted`', async () => {
  const program = plainBlendingOn({ adapter: 'llvmpipe (any)', backend: 'opengles' });
  await expectSamePicture(program, UNSORTED, 0.3, 4);
});

// Its light is simpler, with no highlight.
test.skipIf(!embree)(`${EMBREE} draws the picture of \`auto\``, async () => {
  await expectSamePicture(embree, AUTO, 0.3, 12);
});

test('without a compiler it says how to get Embree', async () => {
  vi.stubEnv('PATH', folder);
  const printed = [];
  expect(await buildEmbree(folder, (text) => printed.push(text))).toBeUndefined();
  expect(printed.join()).toContain(EMBREE_ADVICE);
});

test('contenders take turns, and the fastest variant counts', async () => {
  const turns = [];
  const contender = (name, ...times) => ({
    name,
    variants: times.map((ms) => async ({ camera }) => {
      turns.push(`${name}${camera}`);
      return { ms: ms + camera };
    }),
  });
  const results = await race([contender('a', 50), contender('b', 30, 10)], {}, [0, 1, 2]);
  expect(turns.join(' ')).toBe('a0 b0 b0 a1 b1 b1 a2 b2 b2');
  expect(results).toMatchObject({ a: { medianMs: 52 }, b: { medianMs: 12, warmUpMs: [10, 11] } });
});

test('the assembly is one mesh, placed many times', async () => {
  const scene = await loadModel([{ path: 'a.gltf', bytes: instancedSheets(40, 50) }], {});
  expect([scene.meshes.length, scene.parts.length, triangleCount(scene)]).toEqual([1, 40, 2000]);
});
