import { buildScene, square, srgbToLinear } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { toned } from '../../packages/core/src/reference/tone.ts';
import {
  CLEAR,
  noiseTexture,
  physical,
  placed,
  textureOf,
  volumeOf,
  withUvs,
} from './testing/materials.ts';
import { differences, expectColor, pixelAt, toBytes } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLACK, box, FRONT, paint, sphere } from './testing/scenes.ts';

const render = useRenderer();

const WHITE = [1, 1, 1];
const TEAL = [0.2, 0.5, 0.7];
const AMBER = [0.8, 0.4, 0.1];

/** `auto` shades as it resolves; the other methods in a render pass, into stored fragments. */
const WAYS = ['auto', 's-buffer', 'reference'];

const sheet = (z) => square(z, 9);
const glow = (z, emissive, alpha = 1) =>
  physical(
    sheet(z),
    BLACK,
    { specular: [0, 0, 0], grazing: 0 },
    {
      emissive,
      color: [0, 0, 0, alpha],
      alphaMode: alpha < 1 ? 'blend' : 'opaque',
    },
  );
const pane = (z, rgb, changes = {}) => physical(sheet(z), rgb, { ...CLEAR, ...changes });
const slab = (far, near, rgb, half = 9) =>
  physical(box([-half, -half, far], [half, half, near]), WHITE, {
    ...CLEAR,
    volume: volumeOf(rgb),
  });

/** Out of sight. With these every scene needs the same shaders, which are then compiled once. */
const KIT = [
  physical(box([20, 20, 0], [21, 21, 1]), WHITE, { ...CLEAR, volume: volumeOf(TEAL) }),
  paint(box([22, 20, 0], [23, 21, 1]), WHITE, 1, { emissive: [9, 9, 9] }),
];

describe.each(WAYS)('glass with %s', (method) => {
  const view = { ...FRONT, width: 9, height: 9, shading: 'pbr', method };
  async function centre(meshes, fields = {}) {
    const frame = await render(buildScene([...meshes, ...KIT]), { ...view, ...fields });
    expect(frame.stats.exact).toBe(true);
    return pixelAt(frame);
  }
  const after = (...media) =>
    WHITE.map((_, i) => media.reduce((light, [rgb, length]) => light * rgb[i] ** length, 1));

  test('a yellow pane over a cyan one is green', async () => {
    const panes = [pane(1, [0.9, 0.8, 0]), pane(0, [0, 0.7, 0.9])];
    expectColor(await centre(panes), toBytes([0, 0.56, 0]));
    expectColor(
      await centre(panes, { opacity: 0.5 }),
      toBytes([0.95 * 0.5, 0.9 * 0.85, 0.5 * 0.95]),
    );
  });

  test('a pane passes what Fresnel does not reflect', async () => {
    const panes = [pane(0, WHITE, { specular: [0.04, 0.04, 0.04], grazing: 1 })];
    for (const cosine of [1, 0.2]) {
      const camera = { ...FRONT.camera, position: [0, 5 * Math.sqrt(1 - cosine ** 2), 5 * cosine] };
      const [[onGrey], [onBlack]] = [
        await centre(panes, { camera, background: '#808080' }),
        await centre(panes, { camera, background: '#000000' }),
      ];
      const passed =
        (srgbToLinear(onGrey / 255) - srgbToLinear(onBlack / 255)) / srgbToLinear(128 / 255);
      expect(Math.abs(passed - 0.96 * (1 - (1 - cosine) ** 5))).toBeLessThan(0.025);
    }
  });

  test('a closed body absorbs along the ray, whichever way its faces point', async () => {
    const body = slab(0, 1.5, TEAL);
    expectColor(await centre([body]), toBytes(after([TEAL, 1.5])));
    const insideOut = { ...body, indices: body.indices.toReversed() };
    expectColor(await centre([insideOut]), toBytes(after([TEAL, 1.5])));
    const camera = { position: [3, 0, 4], target: [0, 0, 0], orthoHeight: 2 };
    expectColor(await centre([body], { camera }), toBytes(after([TEAL, 1.5 / 0.8])));
    const nested = [slab(-1, 1, TEAL), slab(0, 0.5, AMBER, 8)];
    expectColor(await centre(nested), toBytes(after([TEAL, 2], [AMBER, 0.5])));
  });

  test('it absorbs only as far as what is within it, and from where it is cut', async () => {
    const within = await centre([slab(-2, 1, TEAL), glow(0, [0.5, 0.5, 0.5])]);
    expectColor(within, toBytes(toned(TEAL.map((value) => 0.5 * value))));
    const sections = [{ point: [0, 0, 0.5], normal: [0, 0, 1] }];
    expectColor(await centre([slab(0, 2, TEAL)], { sections }), toBytes(after([TEAL, 0.5])));
  });

  test('an open body takes its given thickness, and a closed one its tint once', async () => {
    const open = pane(0, WHITE, { volume: volumeOf(TEAL, 2) });
    expectColor(await centre([open]), toBytes(after([TEAL, 2])));
    const { material, ...shape } = slab(0, 1, TEAL);
    const tinted = { ...shape, material: { ...material, color: [...AMBER, 1] } };
    expectColor(await centre([tinted]), toBytes(after([TEAL, 1], [AMBER, 1])));
  });

  test('light above 1 survives until after blending', async () => {
    const dark = [0.01, 0.004, 0.002];
    const filtered = await centre([pane(1, dark), glow(0, [60, 60, 60])]);
    expectColor(filtered, toBytes(toned([0.6, 0.24, 0.12])));
    const faint = await centre([glow(0, [40, 10, 0], 0.01)], { background: '#000000' });
    expectColor(faint, toBytes([0.4, 0.1, 0]));
    // What is left after the first of these would be lost in a dimmer scene.
    const hidden = await centre([
      glow(1, BLACK, 0.9999),
      glow(0, [200, 0, 0], 0.5),
      glow(-1, BLACK),
    ]);
    expectColor(hidden, toBytes([0.01, 0, 0]));
  });

  test('the background keeps its colour, and without one glass is right over white', async () => {
    expect(await centre([], { background: '#f4801c' })).toEqual([0xf4, 0x80, 0x1c, 255]);
    const pixel = await centre([pane(0, [0.9, 0.6, 0.4])], { background: 'transparent' });
    expectColor(pixel, [...toBytes([0.5 / 0.6, 0.2 / 0.6, 0]), 153]);
  });
});

test.each(['auto', 'reference'])(
  'with %s, glass absorbs from a camera within it',
  async (method) => {
    const camera = { position: [0, 0, 1], target: [0, 0, 0], fovY: 90 };
    const fields = { width: 3, height: 3, shading: 'pbr', camera, method };
    const frame = await render(buildScene([slab(0, 3, TEAL), ...KIT]), fields);
    expectColor(pixelAt(frame), toBytes(TEAL));
    expectColor(pixelAt(frame, 0, 1), toBytes(TEAL.map((value) => value ** Math.hypot(1, 2 / 3))));
  },
);

test('a method that cannot order all layers says what that costs glass', async () => {
  const fields = { ...FRONT, shading: 'pbr', method: 'adaptive-transparency' };
  const frame = await render(buildScene([pane(0, [0.9, 0.6, 0])]), fields);
  expect(frame.stats).toMatchObject({ exact: false, reason: expect.stringMatching(/glass/) });
  expectColor(pixelAt(frame), toBytes([0.5, 0.5, 0.5]));
});

test('every kind of map, coat and glass matches the reference', async () => {
  const maps = {
    surface: placed(noiseTexture(8, 1)),
    normal: placed(noiseTexture(8, 2, [64, 64, 200, 255]), 1, [0.5, 0.3, 0.1, 0.2, -0.7, 0]),
    occlusion: placed(noiseTexture(4, 3), 1),
    transmission: placed(noiseTexture(8, 4)),
    specular: placed(noiseTexture(8, 5)),
  };
  const mapped = { maps, normalScale: 0.8, occlusionStrength: 0.7, metallic: 0.6 };
  const ball = withUvs(sphere([0, 0, 0], 0.5, 8));
  const at = (x, y, mirror = 1) => ({
    ...ball,
    transform: Float64Array.of(mirror, 0, 0, 0, 0, 0.8, 0.6, 0, 0, -0.6, 0.8, 0, x, y, 0, 1),
  });
  const coats = { sheen: [0.8, 0.1, 0.4], clearcoat: 0.7, clearcoatRoughness: 0.2 };
  const textures = { colorTexture: noiseTexture(64, 6), emissiveTexture: noiseTexture(8, 7) };
  const scene = buildScene([
    physical(at(-0.4, 0.3), AMBER, mapped, { ...textures, emissive: [3, 1, 0.2] }),
    physical(at(0.4, 0.3, -1), TEAL, { ...mapped, ...coats, transmission: 0.9 }, textures),
    physical(at(0, -0.2), WHITE, { transmission: 1, roughness: 0, volume: volumeOf(TEAL) }),
    physical(withUvs(square(-0.6, 1)), WHITE, mapped, { ...textures, alphaMode: 'blend' }),
  ]);
  const fields = { width: 56, height: 42, shading: 'pbr', camera: { azimuth: 20, zoom: 1.6 } };
  const expected = await render(scene, { ...fields, method: 'reference' });
  expect(expected.stats.maxLayers).toBeGreaterThan(4);
  for (const method of ['auto', 's-buffer']) {
    expect(differences(await render(scene, { ...fields, method }), expected)).toEqual([]);
  }
});

describe.each(WAYS)('textures with %s', (method) => {
  const card = (colorTexture, alphaMode, times = 1, others = {}) =>
    paint(withUvs(square(0, 1), times), WHITE, 1, { colorTexture, alphaMode, ...others });
  const draw = (mesh, fields = {}) => render(buildScene([mesh]), { ...FRONT, method, ...fields });
  const solidShare = ({ pixels }) =>
    pixels.filter((value, i) => i % 4 === 0 && value < 128).length / (pixels.length / 4);

  test.each([4, 128])('invisible texels give no colour to a texture %i across', async (side) => {
    const stripes = textureOf(side, side, (x) => (x % 2 ? [255, 255, 255, 255] : [0, 0, 0, 0]));
    expect(Math.min(...(await draw(card(stripes, 'blend'))).pixels)).toBe(255);
  });

  test.each([0.77, 1.37, 2.4, 9.1, 41.3])(
    'a fence stays a third solid when shown %d times',
    async (times) => {
      const fence = textureOf(128, 128, (x, y) => [0, 0, 0, x % 16 < 3 || y % 16 < 3 ? 255 : 0]);
      expect(Math.abs(solidShare(await draw(card(fence, 'mask', times))) - 1 / 3)).toBeLessThan(
        0.13,
      );
    },
  );

  test('the straight outline of a small mask stays straight', async () => {
    const half = textureOf(128, 128, (x) => [0, 0, 0, x < 65 ? 255 : 0]);
    expect(solidShare(await draw(card(half, 'mask')))).toBe(0.5);
  });

  test('glass keeps its alpha mode', async () => {
    const quarters = textureOf(2, 1, (x) => [0, 0, 0, 255 * x], { filter: 'nearest' });
    const { physical: glass } = pane(0, WHITE).material;
    const faint = toBytes([0.7, 0.7, 0.7]);
    const whole = await draw(card(quarters, 'opaque', 1, { physical: glass }));
    expectColor(pixelAt(whole, 8), faint);
    const holed = await draw(card(quarters, 'mask', 1, { physical: glass, color: [1, 1, 1, 0.6] }));
    expectColor(pixelAt(holed, 8), [255, 255, 255]);
    expectColor(pixelAt(holed, 24), faint);
  });
});

test('a fine texture at a slant is the same from every method', async () => {
  const colorTexture = noiseTexture(256, 1);
  const scene = buildScene([paint(withUvs(square(0, 1), 0.3), WHITE, 0.9, { colorTexture })]);
  const fields = { ...FRONT, width: 64, height: 64, camera: { azimuth: 50, zoom: 2.5 } };
  const expected = await render(scene, { ...fields, method: 'reference' });
  for (const method of ['auto', 's-buffer']) {
    expect(differences(await render(scene, { ...fields, method }), expected)).toEqual([]);
  }
});
