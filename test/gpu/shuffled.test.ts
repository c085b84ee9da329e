import { buildScene } from '@pellucid/core';
import { expect, test } from 'vitest';
import { describeConformance } from './testing/conformance.ts';
import { ALWAYS_EXACT, FORCED_AUTOS } from './testing/methods.ts';
import { differences } from './testing/pixels.ts';
import { BLUE, paint, RED, sphere, withTrianglesShuffled } from './testing/scenes.ts';

// On hardware, fragments arrive in any order. Another order of the triangles stands in for that.
const render = describeConformance({}, withTrianglesShuffled);

test.each([...ALWAYS_EXACT, ...FORCED_AUTOS])(
  '%o gives a scene without ties the same pixels in any order',
  async (method) => {
    const scene = buildScene([
      paint(sphere([0, 0, 0], 1, 9), RED, 0.4),
      paint(sphere([0.5, 0.1, 0], 0.8, 7), BLUE, 0.6),
    ]);
    const fields = { width: 48, height: 40, method };
    expect(
      differences(
        await render(withTrianglesShuffled(scene), fields),
        await render(scene, fields),
        0,
      ),
    ).toEqual([]);
  },
);
