import { buildScene } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../packages/core/src/scene/random.ts';
import {
  ALWAYS_EXACT,
  COUNTING_METHODS,
  FORCED_AUTOS,
  GPU_METHODS,
  idOf,
  inFamily,
} from './methods.ts';
import { differences, expectColor, expectMatch, pixelAt } from './pixels.ts';
import { useRenderer } from './renderer.ts';
import { FRONT, quad, RED, SOUP_VIEWS, soup, stack } from './scenes.ts';

const SIZE = { width: 80, height: 60 };

/** Parameters that give a method room for every layer of a soup. */
const withRoom = (id) => (inFamily('k-nearest').includes(id) ? { id, k: 16 } : id);

/**
 * What every method must do, on a renderer opened with these options, and with each scene put
 * through `arrange`.
 */
export function describeConformance(options = {}, arrange = (scene) => scene) {
  const render = useRenderer(options);
  const renderInBands = useRenderer({ ...options, fragmentBudget: 8 * 1024 });
  const references = new Map();

  async function referenceOf(seed, name) {
    const [scene, fields] = [arrange(soup(seed)), { ...SIZE, ...SOUP_VIEWS[name] }];
    const key = `${seed} ${name}`;
    if (!references.has(key))
      references.set(key, await render(scene, { ...fields, method: 'reference' }));
    return { scene, fields, expected: references.get(key) };
  }

  describe.each([...GPU_METHODS, ...FORCED_AUTOS])('%o', (choice) => {
    const id = idOf(choice);
    const counts = COUNTING_METHODS.includes(id);

    test.each(Object.keys(SOUP_VIEWS))('is right whenever it says exact: %s', async (name) => {
      for (const seed of [1, 2, 3]) {
        const { scene, fields, expected } = await referenceOf(seed, name);
        const frame = await render(scene, { ...fields, method: withRoom(choice) });
        const { exact, reason, fragments, maxLayers } = frame.stats;
        expect(expected.stats.maxLayers).toBeGreaterThan(1);
        if (counts && !inFamily('buckets').includes(id)) expect(exact).toBe(true);
        if (exact) expectMatch(frame, expected, scene, fields);
        else expect(reason).toMatch(/\w/);
        if (!counts) continue;
        expect(fragments.generated).toBe(fragments.stored + fragments.culled + fragments.dropped);
        expect(fragments.generated / expected.stats.fragments.generated).toBeCloseTo(1, 2);
        expect(Math.abs(maxLayers - expected.stats.maxLayers)).toBeLessThanOrEqual(1);
      }
    });

    test('gives the same pixels and counts in many bands as in one', async () => {
      const [scene, method] = [arrange(soup(4, 60)), withRoom(choice)];
      const fields = { width: 120, height: 12, opacity: 0.5, method, ...SOUP_VIEWS.inside };
      const whole = await render(scene, fields);
      const banded = await renderInBands(scene, fields);
      expect(differences(banded, whole, 0)).toEqual([]);
      expect(banded.stats.fragments.stored).toBe(whole.stats.fragments.stored);
      expect(banded.stats.fragments.generated).toBe(whole.stats.fragments.generated);
      expect(whole.stats.bands).toBe(1);
      // The others store no fragments, so the budget does not concern them.
      if (!counts || id === 'depth-peeling') return;
      // A band of `auto` is at least a tile, of 16 pixels a side.
      expect(banded.stats.bands).toBeGreaterThanOrEqual(id === 'auto' ? 7 : fields.height);
      expect(banded.stats.memoryBytes).toBeLessThan(whole.stats.memoryBytes);
    });

    test('with four samples, leaves no seam along a shared edge and smooths an outline', async () => {
      // The quad ends halfway across the pixels of column 24.
      const scene = arrange(buildScene([quad(0, RED, 0.5, 17 / 32)]));
      const frame = await render(scene, { ...FRONT, method: withRoom(choice), samples: 4 });
      for (let i = 0; i < 16 * 16; i++) {
        expectColor(pixelAt(frame, 8 + (i % 16), 8 + (i >> 4)), [255, 188, 188]);
      }
      expectColor(pixelAt(frame, 24), [255, 225, 225]);
    });
  });

  describe.each([
    ...GPU_METHODS.filter((id) => ALWAYS_EXACT.includes(id)),
    ...FORCED_AUTOS.filter(({ strategy }) => strategy === 'front-to-back'),
  ])('%o', (method) => {
    // Around the switch to the heap, around the end of a round, and past any one shader's loops.
    test.each([64, 65, 1024, 1025, 70_000])('orders %i layers with many ties', async (layers) => {
      const random = seededRandom(layers);
      const sheets = Array.from({ length: layers }, () => {
        const z = Math.floor(random() * layers * 0.5) / layers;
        return [z, [Number(z > 0.4), random(), Number(z < 0.3), (6 * random()) / layers]];
      });
      const [scene, fields] = [
        arrange(buildScene([stack(sheets)])),
        { ...FRONT, width: 2, height: 1 },
      ];
      const frame = await render(scene, { ...fields, method });
      expect(frame.stats).toMatchObject({ exact: true, maxLayers: layers });
      if (!references.has(layers))
        references.set(layers, await render(scene, { ...fields, method: 'reference' }));
      expect(differences(frame, references.get(layers))).toEqual([]);
    });
  });

  return render;
}
