import { buildScene } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../packages/core/src/scene/random.ts';
import { FORCED_AUTOS, GPU_METHODS } from './testing/methods.ts';
import { differences, expectColor, pixelAt, toBytes } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLACK, BLUE, FRONT, GREEN, paint, quad, RED, SOUP_VIEWS } from './testing/scenes.ts';

const render = useRenderer();
const isThorough = process.env.PELLUCID_TEST_ADAPTER !== 'swiftshader';

const line = (path, rgb, alpha) =>
  paint(
    {
      kind: 'segments',
      positions: path.flat(),
      indices: path.slice(1).flatMap((_, i) => [i, i + 1]),
    },
    rgb,
    alpha,
  );
const points = (all, rgb, alpha) =>
  paint({ kind: 'points', positions: all.flat(), indices: [...all.keys()] }, rgb, alpha);

const countOf = ({ pixels }) => pixels.filter((byte, at) => at % 4 === 1 && byte < 255).length;

describe.each(['auto', 's-buffer', 'reference'])('%s', (method) => {
  const draw = (meshes, fields = {}) => render(buildScene(meshes), { ...FRONT, method, ...fields });

  test('a line and a point are layers between others', async () => {
    const strokes = [
      line(
        [
          [-1, 0, 0],
          [1, 0, 0],
        ],
        GREEN,
        0.5,
      ),
      points([[0, 0, 0]], GREEN, 0.5),
    ];
    for (const stroke of strokes) {
      const frame = await draw([quad(1, RED, 0.5), stroke, quad(-1, BLUE, 0.5)]);
      expectColor(pixelAt(frame), toBytes([0.625, 0.375, 0.25]));
    }
  });

  test('they are as many pixels wide as asked, at any distance', async () => {
    for (const z of [0, -20]) {
      const camera = { position: [0, 0, 5], target: [0, 0, 0] };
      expect(
        countOf(
          await draw(
            [
              line(
                [
                  [-99, 0, z],
                  [99, 0, z],
                ],
                RED,
                1,
              ),
            ],
            { camera, lineWidth: 4 },
          ),
        ),
      ).toBe(4 * 32);
      for (const pointSize of [2, 20]) {
        expect(countOf(await draw([points([[0, 0, z]], RED, 1)], { camera, pointSize }))).toBe(
          pointSize ** 2,
        );
      }
    }
  });

  test('a polyline blends once at its joints, and leaves no gap there', async () => {
    const corners = [
      [-0.5, -0.5, 0],
      [0.5, -0.5, 0],
      [0.5, 0.5, 0],
      [-0.5, 0.5, 0],
    ];
    const ring = { ...line(corners, BLACK, 0.5), indices: [0, 1, 2, 1, 2, 3, 3, 0] };
    const frame = await draw([ring], { lineWidth: 4 });
    expect([countOf(frame), frame.stats.maxLayers]).toEqual([20 ** 2 - 12 ** 2, 1]);
    const zigzag = [-0.9, -0.5, -0.1, 0.3, 0.7].map((x, i) => [x, i % 2 ? 0.5 : -0.5, 0]);
    expect((await draw([line(zigzag, BLACK, 0.5)], { lineWidth: 3 })).stats.maxLayers).toBe(1);
  });

  test('a line shows on a face that it lies in, and goes on behind the eye', async () => {
    expectColor(
      pixelAt(
        await draw([
          line(
            [
              [-1, 0, 0],
              [1, 0, 0],
            ],
            RED,
            1,
          ),
          quad(0, BLUE, 1),
        ]),
      ),
      toBytes(RED),
    );
    const camera = { position: [0, 1, 0], target: [0, 1, -1] };
    const frame = await draw(
      [
        line(
          [
            [0, 0, 50],
            [0, 0, -50],
          ],
          RED,
          1,
        ),
      ],
      { camera, lineWidth: 2 },
    );
    expect(countOf(frame)).toBe(2 * 15);
  });

  test('they take sections and the rules of parts', async () => {
    const meshes = [
      line(
        [
          [-1, 0, 0],
          [1, 0, 0],
        ],
        GREEN,
        1,
      ),
      points(
        [
          [-0.5, 0.5, 0],
          [0.5, 0.5, 0],
        ],
        GREEN,
        1,
      ),
    ];
    const sections = [{ point: [0.25, 0, 0], normal: [1, 0, 0] }];
    const frame = await draw(meshes, {
      sections,
      parts: [{ color: '#ff0000' }],
      lineWidth: 2,
      pointSize: 2,
    });
    expect(countOf(frame)).toBe(2 * 20 + 4);
  });
});

function tangle() {
  const random = seededRandom(5);
  const somewhere = (count) =>
    Array.from({ length: count }, () => [0, 1, 2].map(() => 2 * random() - 1));
  const tinted = (mesh) => ({
    ...mesh,
    colors: Array.from({ length: (4 * mesh.positions.length) / 3 }, () => 0.4 + 0.6 * random()),
  });
  const white = [1, 1, 1];
  const twice = tinted(line(somewhere(6), white, 0.6));
  const mirror = (x) => Float64Array.of(x, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0.1 * x, 0.1 * x, 1);
  return buildScene([
    ...[1, -1].map((x) => ({ ...twice, transform: mirror(x) })),
    tinted(line(somewhere(3), white, 1)),
    tinted(points(somewhere(60), white, 0.7)),
    quad(0.1, BLUE, 0.3, 0.7),
  ]);
}

describe('lit lines and points among faces match the reference', () => {
  const scene = tangle();
  const views = Object.values(SOUP_VIEWS);
  const autos = isThorough ? FORCED_AUTOS : [FORCED_AUTOS[2]];
  const cases = [
    ...autos.flatMap((method) => views.map((view) => [method, view])),
    ['auto', { ...views[0], samples: 4 }],
    ...(isThorough ? GPU_METHODS : ['linked-list']).map((method) => [method, views[0]]),
  ];
  test.each(cases)('%j %j', async (method, view) => {
    const fields = { width: 64, height: 48, lineWidth: 2.5, ...view };
    const [frame, expected] = [
      await render(scene, { ...fields, method }),
      await render(scene, { ...fields, method: 'reference' }),
    ];
    const drawn = ({ pixels }) => ({
      pixels: pixels.map(
        (_, at) => 9 * (Math.min(...pixels.subarray(at & ~3, (at & ~3) + 3)) < 255),
      ),
    });
    // A method that is not exact must still cover the same pixels.
    const wrong = frame.stats.exact
      ? differences(frame, expected)
      : differences(drawn(frame), drawn(expected));
    expect(wrong.length).toBeLessThanOrEqual(4);
    expect(countOf(expected)).toBeGreaterThan(100);
  });
});
