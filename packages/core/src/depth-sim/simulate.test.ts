import { describe, expect, it } from 'vitest';
import { buildScene } from '../scene/build-scene.ts';
import { sphere } from '../scene/built-in/shapes.ts';
import { seededRandom } from '../scene/random.ts';
import { simulateDepth } from './index.ts';
import { FRONT, jumble, meshOf, wall } from './testing/scenes.ts';

const TILES = (64 * 64) / 16;
const BUFFER = 64 * 64 * 4;

const simulate = (scene, settings, onProgress) =>
  simulateDepth(
    scene,
    { scene: 'test', width: 64, height: 64, camera: FRONT, ...settings },
    onProgress,
  );
const column = ({ items }, field) => items.map((item) => item[field]);
const forAll = (value) => Array(5).fill(value);

describe('three walls that fill the view', () => {
  const walls = buildScene([wall(0), wall(1), wall(-1)]);

  it.each([
    ['front-to-back', 'less', 2],
    ['front-to-back', 'greater', 2],
    ['file', 'less', 1],
    ['back-to-front', 'less', 0],
  ])('drawn %s under %s have %i culled', (order, depthFunction, hidden) => {
    const result = simulate(walls, { order, depthFunction });
    expect(column(result, 'tilesTested')).toEqual(forAll(3 * TILES));
    expect(column(result, 'tilesCulled')).toEqual(forAll(hidden * TILES));
    expect(column(result, 'tilesAccepted')).toEqual(forAll((3 - hidden) * TILES));
  });

  it.each([1, 4])('write each buffer once when it fits its cache, at %i samples', (samples) => {
    const result = simulate(walls, { samples, depthCacheBytes: 4 * BUFFER });
    const hizBitsPerSample = [0, 4, 4, 4, 1];
    expect(column(result, 'depthBytes')).toEqual(forAll(samples * BUFFER));
    expect(column(result, 'hizBytes')).toEqual(
      hizBitsPerSample.map((bits) => (bits * samples * 64 * 64) / 8),
    );
  });

  it('write the depth buffer for each wall, and never read it, through a cache of one line', () => {
    const { items } = simulate(walls, { order: 'back-to-front', depthCacheBytes: 64 });
    for (const { bytes } of items)
      expect(bytes).toMatchObject({ depthRead: 0, depthWritten: 3 * BUFFER });
  });

  it('are culled behind the first one in motion too', () => {
    const { motion } = simulate(walls, {
      order: 'front-to-back',
      motion: { translation: [0.3, 0, 0.2] },
    });
    expect(column(motion, 'pipeline')).toEqual(['oracle', 'tzslice', 'zmask']);
    expect(column(motion, 'tilesCulled')).toEqual(Array(3).fill(2 * 4 * TILES));
    expect(column(motion, 'hizBytes')).toEqual([0, 4 * 4 * TILES, 20 * TILES]);
  });
});

it('lets only feedback and the oracle cull behind an alpha-tested wall', () => {
  const result = simulate(buildScene([wall(1, { alphaMode: 'mask' }), wall(0)]), {
    depthCacheBytes: 64,
  });
  expect(column(result, 'tilesCulled')).toEqual([TILES, 0, TILES, 0, 0]);
  expect(result.items.map(({ bytes }) => bytes.depthRead)).toEqual([0, BUFFER, 0, BUFFER, BUFFER]);
});

it('hides nothing behind a blended wall, unless asked to or all are blended', () => {
  const glass = (z) => wall(z, { alphaMode: 'blend' });
  const outcome = (meshes, blended) => {
    const result = simulate(buildScene(meshes), { blended });
    return [result.blended, ...new Set(column(result, 'tilesCulled'))];
  };
  expect(outcome([glass(1), wall(0)])).toEqual(['test-only', 0]);
  expect(outcome([wall(1), glass(0)])).toEqual(['test-only', TILES]);
  expect(outcome([glass(1), wall(0)], 'opaque')).toEqual(['opaque', TILES]);
  expect(outcome([glass(1), glass(0)])).toEqual(['opaque', TILES]);
  expect(outcome([glass(1), glass(0)], 'test-only')).toEqual(['test-only', 0]);
});

it('hashes the depths, whatever the order that they were drawn in', () => {
  const hashOf = (scene, order) =>
    simulate(jumble(seededRandom(scene)), { order }).items[3].depthHash;
  expect(hashOf(1, 'random')).toBe(hashOf(1, 'file'));
  expect(hashOf(2, 'file')).not.toBe(hashOf(1, 'file'));
});

describe('a finely divided ball', () => {
  const ball = buildScene([meshOf(sphere([0, 0, 0], 1, 32))]);
  const order = 'front-to-back';

  it('has sweeps that run from instant feedback to none, and through the default tile', () => {
    const shares = [];
    const sweeps = { delay: [0, 1500, 1e7], tileSize: true };
    const result = simulate(ball, { order, sweeps }, (share) => shares.push(share));
    const [, forward, feedback, zmask] = result.items.map(({ pipeline, ...counts }) => counts);
    const [instant, late, never] = result.sweeps.delay;
    expect(instant).toMatchObject(feedback);
    expect(never).toMatchObject(forward);
    expect(late.tilesCulled).toBeLessThan(instant.tilesCulled);
    expect(late.tilesCulled).toBeGreaterThan(never.tilesCulled);
    expect(result.sweeps.tileSize[1]).toEqual({ tileSize: 32, ...zmask });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it("is pictured with no gap for the oracle, and a wide one for forward's bounds", () => {
    const { pictures } = simulate(ball, {
      order,
      pictures: true,
      pipelines: ['oracle', 'forward'],
    });
    const [depth, oracle, forward] = pictures.map(({ bitmap }) => bitmap.data);
    const centre = 4 * (32 * 64 + 32);
    expect(pictures.map(({ name }) => name)).toEqual(['depth', 'oracle', 'forward']);
    expect([depth[0], depth[centre]]).toEqual([0, 255]);
    expect(oracle.every((value, at) => value === (at % 4 === 3 ? 255 : 0))).toBe(true);
    expect(forward[centre]).toBeGreaterThan(200);
  });
});

it.each([
  [{ pipelines: ['zmask', 'zmask'] }, /pipelines: name each pipeline once/],
  [{ width: 8192, height: 8192 }, /lower width or height/],
  [{ depthCacheBytes: 100 }, /depthCacheBytes: must be a multiple of lineBytes/],
  [{ hizCacheBytes: 64 }, /hizCacheBytes: "packed-zmask" needs at least 112/],
  [{ motion: {} }, /motion: give translation, camera or both/],
  [{ motion: { camera: { azimuth: 0, elevation: 0 } } }, /motion.camera: must be perspective/],
])('refuses %j', (settings, message) => {
  expect(() => simulate(buildScene([wall(0)]), settings)).toThrow(message);
});

it('counts lines apart, and refuses a scene of nothing else', () => {
  const line = meshOf({ kind: 'segments', positions: [-1, 0, 1, 1, 1, 1], indices: [0, 1] });
  const result = simulate(buildScene([line, wall(0)]));
  expect(result).toMatchObject({ triangles: 1, skipped: 1 });
  expect(column(result, 'tilesTested')).toEqual(forAll(TILES));
  expect(() => simulate(buildScene([line]))).toThrow('only lines and points');
});
