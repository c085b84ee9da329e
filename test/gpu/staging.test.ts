import { buildScene } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { castRays, randomAssembly } from './testing/convex.ts';
import { ALWAYS_EXACT, FORCED_AUTOS, GPU_METHODS } from './testing/methods.ts';
import { differences, expectColor, pixelAt, toBytes } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLUE, box, FRONT, GREEN, paint, quad, RED, sphere } from './testing/scenes.ts';

const render = useRenderer();

/** Compiling is most of these tests' time, so one driver runs every method, and the other a few. */
const isThorough = process.env.PELLUCID_TEST_ADAPTER !== 'swiftshader';
const FEW = ['auto', 's-buffer', 'reference'];

const cube = (half, rgb, alpha = 1, changes = {}) =>
  paint(box([-half, -half, -half], [half, half, half]), rgb, alpha, changes);
const FRONT_HALF_OFF = [{ point: [0, 0, 0], normal: [0, 0, 1] }];
const SMALL = { width: 48, height: 40 };
const ASKEW = { ...SMALL, camera: { position: [3, 2.5, 4], target: [0, 0, 0], fovY: 35 } };

describe('styled, exploded and cut boxes are what a ray caster makes of them', () => {
  const others = isThorough ? [...FORCED_AUTOS, ...ALWAYS_EXACT] : FEW;
  const cases = [
    ...[1, 2, 3, 4, 5, 6].flatMap((seed) => ['auto', 'reference'].map((method) => [seed, method])),
    ...others.map((method) => [11, method]),
  ];
  test.each(cases)('seed %i, %j', async (seed, method) => {
    const { boxes, bodies, fields } = randomAssembly(seed);
    const scene = buildScene(
      boxes.map(({ min, max, rgb }, i) => ({ ...paint(box(min, max), rgb, 1), name: `box ${i}` })),
    );
    const frame = await render(scene, { ...ASKEW, ...fields, shading: 'unlit', method });
    const expected = castRays(bodies, ASKEW);
    const wrong = expected.filter((bytes, at) =>
      bytes?.some((byte, i) => Math.abs(byte - frame.pixels[4 * at + i]) > 1),
    );
    expect(wrong.length).toBeLessThanOrEqual(1);
    expect(expected.filter((bytes) => bytes && bytes[1] < 250).length).toBeGreaterThan(50);
  });
});

test.each(isThorough ? GPU_METHODS : ['auto'])(
  '%s draws a cut and hidden scene as the one made by hand',
  async (method) => {
    const [kept, gone] = [
      paint(box([-1, -1, -1], [0, 0.5, 1]), RED, 0.5),
      paint(box([0.5, -1, -1], [1, 1, 1]), GREEN, 0.5),
    ];
    const whole = buildScene([{ ...kept, ...box([-1, -1, -1], [0, 1, 1]) }, gone]);
    const sections = [{ point: [0, 0.5, 0], normal: [0, 1, 0] }];
    const fields = { ...ASKEW, shading: 'unlit', method };
    const cut = await render(whole, { ...fields, sections, parts: [{ ids: [1], hide: true }] });
    // The second box is there unseen, since some methods divide the scene's range of depths.
    const byHand = await render(buildScene([kept, gone]), {
      ...fields,
      parts: [{ ids: [1], hide: true }],
    });
    expect(differences(cut, byHand, 2).length).toBeLessThanOrEqual(2);
  },
);

describe.each(FEW)('%s', (method) => {
  const cutOpen = (meshes, fields = {}) =>
    render(buildScene(meshes), { ...FRONT, sections: FRONT_HALF_OFF, method, ...fields });

  test('a part within another has its own cap, whichever comes first', async () => {
    const nested = [cube(0.3, RED), cube(0.8, BLUE)];
    for (const meshes of [nested, nested.toReversed()]) {
      for (const normal of [
        [0, 0, 1],
        [0.1, 0.2, 1],
      ]) {
        const frame = await cutOpen(meshes, { sections: [{ point: [0, 0, 0], normal }] });
        for (let x = 13; x < 19; x++) expectColor(pixelAt(frame, x, x), toBytes(RED));
        expectColor(pixelAt(frame, 6), toBytes(BLUE));
      }
    }
  });

  test('a cap has a hole where its part is hollow, and is one more layer', async () => {
    const [outer, inner] = [cube(0.8, RED, 0.5), cube(0.3, RED, 0.5)];
    const indices = [...outer.indices, ...inner.indices.toReversed().map((index) => index + 8)];
    const hollow = { ...outer, positions: [...outer.positions, ...inner.positions], indices };
    const frame = await cutOpen([hollow], { view: 'layers' });
    expect(frame.stats.maxLayers).toBe(2);
    const open = await cutOpen([hollow], { sections: [{ ...FRONT_HALF_OFF[0], cap: false }] });
    expectColor(pixelAt(open, 6), toBytes([1, 0.5, 0.5]));
    const capped = await cutOpen([hollow]);
    for (const x of [6, 16]) expectColor(pixelAt(capped, x), toBytes([1, 0.25, 0.25]));
  });

  test('a plane between touching parts leaves one whole, and nothing of the other', async () => {
    const meshes = [
      paint(box([-1, -1, -1], [1, 1, 0]), RED, 0.5),
      paint(box([-1, -1, 0], [1, 1, 1]), BLUE, 0.5),
    ];
    expectColor(pixelAt(await cutOpen(meshes)), toBytes([1, 0.25, 0.25]));
  });

  test('an open mesh gets no cap, and shows its inside though it has one side', async () => {
    const whole = cube(0.8, RED, 1, { doubleSided: false });
    const isSide = (at) =>
      [0, 1, 2].every((i) => whole.positions[3 * whole.indices[at - (at % 3) + i]] > 0);
    const open = { ...whole, indices: whole.indices.filter((_, at) => !isSide(at)) };
    expectColor(pixelAt(await cutOpen([open, quad(-0.5, GREEN, 1, 0.2)])), toBytes(GREEN));
    expectColor(pixelAt(await cutOpen([open])), toBytes(RED));
  });

  test('what remains of cut triangles keeps its place among coplanar ones', async () => {
    const sections = [{ point: [0.5, 0, 0], normal: [1, 0, 0] }];
    for (const alpha of [1, 0.999]) {
      const frame = await cutOpen([quad(0, RED, alpha), quad(0, BLUE, alpha, 0.3)], { sections });
      expect(pixelAt(frame)[2]).toBe(255);
      expectColor(pixelAt(frame, 28), [255, 255, 255]);
    }
  });

  test('a colour replaces vertex colours, and a later rule wins field by field', async () => {
    const tinted = { ...quad(0, RED, 1), colors: Array(4).fill([0, 1, 0, 1]).flat() };
    const parts = [
      { color: '#0000ff', opacity: 0.1, hide: true },
      { opacity: 0.5, hide: false },
    ];
    const frame = await render(buildScene([tinted]), { ...FRONT, parts, opacity: 0.9, method });
    expectColor(pixelAt(frame), toBytes([0.5, 0.5, 1]));
  });

  test('with every part hidden there is the background', async () => {
    const fields = {
      ...SMALL,
      parts: [{ hide: true }],
      edges: true,
      camera: { fit: 'tight' },
      method,
    };
    const frame = await render(buildScene([cube(1, RED)]), fields);
    expect(frame.pixels.every((byte) => byte === 255)).toBe(true);
  });

  test('edges show creases and no diagonal, behind opaque faces none, and dimmed behind layers', async () => {
    const meshes = [cube(0.75, RED), paint(box([-0.25, -0.25, -2], [0.25, 0.25, -1]), RED, 1)];
    const fields = { ...FRONT, edges: { width: 2, color: '#000000' }, method };
    const row = (frame) => Array.from({ length: 16 }, (_, x) => pixelAt(frame, x, 15)[0]);
    const solid = await render(buildScene(meshes), fields);
    expect(row(solid)).toEqual([255, 255, 255, 0, 0, ...Array(11).fill(255)]);
    const faded = await render(buildScene(meshes), { ...fields, opacity: 0.5 });
    expectColor(pixelAt(faded, 11, 15), toBytes([0.75, 0, 0]));
  });

  test('a smooth body has an unbroken outline and nothing within it, and a cut has a border', async () => {
    const scene = buildScene([paint(sphere([0, 0, 0], 0.8, 24), RED, 1)]);
    const fields = { ...FRONT, edges: { color: '#0000ff' }, method };
    for (const sections of [[], [{ point: [0, 0, -0.4], normal: [0, 0, 1] }]]) {
      const frame = await render(scene, { ...fields, sections });
      for (let y = 8; y < 24; y++) {
        const row = Array.from({ length: 32 }, (_, x) => pixelAt(frame, x, y)).map(([r, g]) =>
          g ? ' ' : r ? 'o' : '|',
        );
        expect(row.join('')).toMatch(/^ +\|+o+\|+ +$/);
      }
    }
  });
});

test.each(['perspective', 'orthographic'])(
  'a tight %s camera fills the frame with what is shown',
  async (projection) => {
    const scene = buildScene([paint(box([0, 0, 0], [1, 0.3, 4]), RED, 1), cube(9, BLUE)]);
    const sections = [{ point: [0, 0, 2], normal: [0, 0, 1] }];
    const camera = { fit: 'tight', projection };
    const frame = await render(scene, {
      width: 100,
      height: 100,
      camera,
      sections,
      parts: [{ ids: [1], hide: true }],
    });
    const columns = differences(frame, { pixels: frame.pixels.map(() => 255) }).map(
      (at) => at % 100,
    );
    expect([1, 2, 3]).toContain(Math.min(...columns));
    expect([96, 97, 98]).toContain(Math.max(...columns));
  },
);

test('a cut body absorbs as one made that way', async () => {
  const fields = { ...ASKEW, effect: 'translucency' };
  const effect = { id: 'translucency', distance: 1 };
  const cut = await render(buildScene([cube(1, [0.8, 0.3, 0.1])]), {
    ...fields,
    effect,
    sections: FRONT_HALF_OFF,
  });
  const byHand = await render(
    buildScene([paint(box([-1, -1, -1], [1, 1, 0]), [0.8, 0.3, 0.1], 1)]),
    { ...fields, effect },
  );
  expect(differences(cut, byHand).length).toBeLessThanOrEqual(2);
});

test('styles, sections and explosions come and go with no new upload, and leave no trace', async () => {
  const scene = buildScene([
    paint(sphere([0, 0, 0], 1, 80), RED, 0.5),
    paint(box([1, 0, 0], [2, 1, 1]), BLUE, 0.5),
  ]);
  const again = (fields = {}) => render(scene, { ...ASKEW, ...fields }, { keep: true });
  const plain = await again();
  expect((await again({ parts: [{ ids: [0], color: '#00ff00' }] })).stats.uploadBytes).toBeLessThan(
    4096,
  );
  const staged = { sections: FRONT_HALF_OFF, explode: 0.5 };
  const first = await again(staged);
  expect((await again(staged)).stats.uploadBytes).toBeLessThan(4096);
  await again({ edges: { angle: 0 } });
  expect((await again(staged)).pixels).toEqual(first.pixels);
  expect((await render(scene, ASKEW)).pixels).toEqual(plain.pixels);
});
