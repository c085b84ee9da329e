import { expect, test } from 'vitest';
import { SceneCache } from './scene-cache.ts';

/** A cache of scenes of 10 bytes each, which records what it loads and releases. */
function cacheOf(budget) {
  const loaded = [];
  const released = [];
  const load = async ({ id }) => {
    loaded.push(id);
    if (id === 'broken') throw new Error('broken');
    return { id, bytes: 10 };
  };
  const cache = new SceneCache(
    budget,
    load,
    ({ id }) => released.push(id),
    ({ bytes }) => bytes,
  );
  const use = (id, work = async () => {}) => cache.use({ kind: 'built-in', id }, work);
  return { cache, use, loaded, released };
}

test('evicts the least recently used scene when over budget', async () => {
  const { use, loaded, released } = cacheOf(20);
  for (const id of 'abacab') await use(id);
  expect(loaded).toEqual([...'abcb']);
  expect(released).toEqual([...'bc']);
});

test('makes room when a scene grows', async () => {
  const { use, released } = cacheOf(30);
  for (const id of 'abc') await use(id);
  await use('a', async (scene) => void Object.assign(scene, { bytes: 15 }));
  expect(released).toEqual(['b']);
});

test('keeps the latest scene even if it alone is over budget', async () => {
  const { use, loaded, released } = cacheOf(1);
  for (const id of 'aab') await use(id);
  expect({ loaded, released }).toEqual({ loaded: [...'ab'], released: ['a'] });
});

test('loads once for callers that come together, and forgets a failure', async () => {
  const { use, loaded } = cacheOf(100);
  await Promise.all([use('a'), use('a')]);
  await expect(use('broken')).rejects.toThrow('broken');
  await expect(use('broken')).rejects.toThrow('broken');
  expect(loaded).toEqual(['a', 'broken', 'broken']);
});

test('releases a scene that is evicted or forgotten only once its use has ended', async () => {
  const { cache, use, released } = cacheOf(10);
  await use('a', async () => {
    await use('b');
    cache.forget('a');
    expect(released).toEqual([]);
  });
  expect(released).toEqual(['a']);
});

test('forgets, with a scene, those that it is joined into', async () => {
  const { cache, use, released } = cacheOf(100);
  const [own, other] = ['a', 'b'].map((id) => ({ kind: 'built-in', id }));
  for (const id of 'ab') await use(id);
  await cache.use({ kind: 'joined', id: 'ab', own, others: [other] }, async () => {});
  cache.forget('b');
  expect(released).toEqual(['b', 'ab']);
});
