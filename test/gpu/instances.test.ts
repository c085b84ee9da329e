import { buildScene, flatten, inspectPixel, parsePixelRequest } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { compose } from '../../packages/core/src/formats/gltf/matrices.ts';
import { inWorld } from '../../packages/core/src/scene/mesh.ts';
import { seededRandom } from '../../packages/core/src/scene/random.ts';
import { FORCED_AUTOS, GPU_METHODS } from './testing/methods.ts';
import { differences, expectColor, expectMatch, pixelAt } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLUE, box, FRONT, paint, quad, RED, sphere } from './testing/scenes.ts';

const render = useRenderer();

const inFloats = (shape) => ({ ...shape, positions: Float32Array.from(shape.positions) });

/** A scene of instances, and its twin in which each is a mesh of its own. */
function twins(meshes) {
  const [instanced, expanded] = [buildScene(meshes), buildScene(meshes.map(inWorld))];
  expect(instanced.meshes.length).toBeLessThan(expanded.meshes.length);
  return [instanced, expanded];
}

/** Turned, stretched and mirrored balls and boxes; some single-sided, and some opaque. */
function scattered(seed) {
  const random = seededRandom(seed);
  const numbers = (length, low, high) =>
    Array.from({ length }, () => low + (high - low) * random());
  const shapes = [sphere([0, 0, 0], 1, 4), box([99, -1, -1], [101, 1, 1])].map(inFloats);
  return Array.from({ length: 8 }, (_, i) => {
    const scale = numbers(3, 0.3, 0.9).map((size, axis) =>
      axis === 0 && i % 3 === 0 ? -size : size,
    );
    const transform = compose(numbers(3, -1, 1), numbers(4, -1, 1), scale);
    // The box is modelled far from its own origin.
    for (let row = 0; row < 3 && i % 2; row++) transform[12 + row] -= 100 * transform[row];
    const alpha = i === 5 && seed % 2 ? 1 : 0.4;
    return {
      ...paint(shapes[i % 2], numbers(3, 0, 1), alpha, { doubleSided: i % 4 < 2 }),
      transform,
    };
  });
}

describe('turned, stretched and mirrored instances equal their expanded twins', () => {
  const fields = { width: 64, height: 48, camera: { azimuth: 40, elevation: 25, zoom: 1.3 } };

  test.each([...GPU_METHODS, ...FORCED_AUTOS, 'reference'])('%o', async (method) => {
    for (const seed of [1, 2]) {
      const [instanced, expanded] = twins(scattered(seed));
      const [frame, expected] = [
        await render(instanced, { ...fields, method }),
        await render(expanded, { ...fields, method }),
      ];
      expectMatch(frame, expected, expanded, fields);
    }
  });

  test.each(['translucency', 'transparency'])(
    'with %s, and in the pixel inspector',
    async (effect) => {
      const [instanced, expanded] = twins(scattered(1));
      const expected = await render(expanded, { ...fields, effect, method: 'reference' });
      expectMatch(await render(instanced, { ...fields, effect }), expected, expanded, fields);
      const request = parsePixelRequest({ scene: 'test', ...fields, effect, x: 32, y: 24 });
      const layersOf = (scene) =>
        inspectPixel(scene, request).layers.map(({ triangle, facing, color }) => [
          triangle,
          facing,
          color,
        ]);
      expect(layersOf(instanced)).not.toEqual([]);
      expect(layersOf(instanced)).toEqual(layersOf(expanded));
    },
  );

  test('and so does the flattened scene', () => {
    const [instanced, expanded] = twins(scattered(2));
    const flat = flatten(instanced);
    expect(flat.indices).toEqual(expanded.indices);
    expect(
      Math.max(...flat.positions.map((value, i) => Math.abs(value - expanded.positions[i]))),
    ).toBeLessThan(1e-6);
  });
});

describe.each(['auto', 's-buffer', 'depth-peeling', 'reference'])(
  'ties between instances go by scene order: %s',
  (method) => {
    const sheet = inFloats(quad(0.5, RED, 0.5));

    // Each pair comes to one plane by sums and products that floats round differently.
    test.each([
      [0.3, 0.3, 0.2],
      [0.7, -1.1, 0.9],
      [-0.13, 2.3, -0.37],
      [0, 0.1, 0.7],
    ])('at %d, scaled by %d and %d', async (z, ...scales) => {
      const placed = (i, color) => ({
        ...paint(sheet, color, 0.5),
        transform: compose([0.1 * i, 0, z - 0.5 * scales[i]], undefined, [1, 1, scales[i]]),
      });
      const camera = { position: [0.7, 0.4, 5], target: [0, 0, z], fovY: 15 };
      for (const order of [
        [0, 1],
        [1, 0],
      ]) {
        const [instanced, expanded] = twins([placed(order[0], RED), placed(order[1], BLUE)]);
        const frame = await render(instanced, { ...FRONT, camera, method });
        for (let i = 0; i < 32 * 32; i++)
          expectColor(pixelAt(frame, i % 32, i >> 5), [188, 137, 225]);
        expect(differences(frame, await render(expanded, { ...FRONT, camera, method }))).toEqual(
          [],
        );
      }
    });
  },
);

test('hundreds of small parts each keep their own style', async () => {
  const tile = inFloats(quad(0, RED, 1, 1 / 16));
  const scene = buildScene(
    Array.from({ length: 256 }, (_, i) => ({
      ...paint(tile, [i % 2, (i >> 4) % 2, Number(i % 7 === 0)], i % 3 ? 0.5 : 1),
      transform: compose([((i % 16) - 7.5) / 8, ((i >> 4) - 7.5) / 8, 0]),
    })),
  );
  const expected = await render(scene, { ...FRONT, method: 'reference' });
  for (const method of ['auto', 's-buffer', 'unsorted']) {
    expect(differences(await render(scene, { ...FRONT, method }), expected)).toEqual([]);
  }
});
