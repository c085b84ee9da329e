import { buildScene } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { differences, expectColor, pixelAt, toBytes } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLACK, BLUE, box, FRONT, GREEN, paint, quad, RED, soup } from './testing/scenes.ts';

const render = useRenderer();
const WHITE = [255, 255, 255];

/** A quad over FRONT whose texture has red, green, blue and a hole in its quarters. */
function textured(changes) {
  const data = new Uint8Array([255, 0, 0, 255, 0, 255, 0, 128, 0, 0, 255, 255, 0, 0, 0, 0]);
  const bitmap = { width: 2, height: 2, data };
  const texture = { bitmap, wrapU: 'repeat', wrapV: 'repeat', filter: 'nearest' };
  const mesh = quad(0, [1, 1, 1], 1, 1);
  const uvs = [0, 1, 0, 1, 1, 1, 1, 1, 1, 0, 1, 0, 0, 0, 0, 0];
  return { ...mesh, uvs, material: { ...mesh.material, ...changes(texture) } };
}

const quarters = (frame) => [8, 24].flatMap((y) => [8, 24].map((x) => pixelAt(frame, x, y)));

describe.each(['auto', 'reference'])('what an image means: %s', (method) => {
  const draw = (meshes, fields = {}) => render(buildScene(meshes), { ...FRONT, method, ...fields });

  test('+X is to the right and +Y is up', async () => {
    const frame = await draw([paint(box([0, 0, 0], [1, 1, 1]), RED, 1)], { background: '#204080' });
    const background = [0x20, 0x40, 0x80, 255];
    expect(quarters(frame)).toEqual([background, [255, 0, 0, 255], background, background]);
  });

  test('fovY is the vertical angle', async () => {
    const camera = { position: [0, 0, 2], target: [0, 0, 0], fovY: 90 };
    const frame = await draw([quad(0, RED, 0.5, 1)], { camera, width: 64 });
    expect(frame.stats.coveredPixels).toBe(16 * 16);
  });

  test('opacity multiplies opaque surfaces, and shows their back faces', async () => {
    const meshes = [paint(box([-1, -1, -1], [1, 1, 1]), RED, 1, { doubleSided: false })];
    expectColor(pixelAt(await draw(meshes, { opacity: 0.5 })), [255, 137, 137]);
    expectColor(pixelAt(await draw(meshes, { opacity: 0.5, backfaces: 'cull' })), [255, 188, 188]);
    expectColor(pixelAt(await draw(meshes, { opacity: 0 })), WHITE);
  });

  test('a single-sided surface shows from behind only when asked', async () => {
    const meshes = [paint(quad(0, RED, 1), RED, 1, { doubleSided: false })];
    const camera = { azimuth: 180, elevation: 0 };
    expectColor(pixelAt(await draw(meshes, { camera })), WHITE);
    expectColor(pixelAt(await draw(meshes, { camera, backfaces: 'draw' })), [255, 0, 0]);
  });

  test('both sides are lit alike, and an unlit material is not lit', async () => {
    const from = async (azimuth, changes) => {
      const meshes = [paint(quad(0, RED, 1), [0.5, 0.5, 0.5], 1, changes)];
      return pixelAt(await draw(meshes, { shading: 'lit', camera: { azimuth, elevation: 0 } }));
    };
    expectColor(await from(210), await from(30));
    expect((await from(60))[0]).toBeLessThan((await from(0))[0] - 10);
    expectColor(await from(60, { unlit: true }), [188, 188, 188]);
  });

  test.each([
    ['opaque', 1, [255, 0, 0], [0, 255, 0], [0, 0, 0]],
    ['blend', 1, [255, 0, 0], [187, 255, 187], WHITE],
    ['mask', 1, [255, 0, 0], [0, 255, 0], WHITE],
    ['mask', 0.5, [255, 188, 188], [188, 255, 188], WHITE],
  ])('texture alpha in mode %s at opacity %d', async (alphaMode, opacity, full, half, none) => {
    const mesh = textured((colorTexture) => ({ colorTexture, alphaMode }));
    const [first, second, , last] = quarters(await draw([mesh], { opacity }));
    expectColor(first, full);
    expectColor(second, half);
    expectColor(last, none);
  });

  test('an emissive texture shines', async () => {
    const glow = { color: [0, 0, 0, 1], emissive: [0.5, 1, 1] };
    const frame = await draw([textured((emissiveTexture) => ({ ...glow, emissiveTexture }))]);
    expectColor(quarters(frame)[0], [188, 0, 0]);
  });

  test('four samples average an edge in linear light', async () => {
    // The box ends halfway across the pixels of column 16.
    const frame = await draw([paint(box([-2, -2, 0], [1 / 32, 2, 1]), BLACK, 1)], { samples: 4 });
    expectColor(pixelAt(frame, 15), [0, 0, 0]);
    expectColor(pixelAt(frame, 16), toBytes([0.5, 0.5, 0.5]));
    expect(frame.stats.coveredPixels).toBe(17 * 32);
  });

  test('a Z-up model is seen from above at elevation 90', async () => {
    const meshes = [quad(0, GREEN, 0.5), quad(0.01, RED, 0.5), quad(-0.01, BLUE, 0.5)];
    const camera = { azimuth: 0, elevation: 90 };
    expectColor(pixelAt(await draw(meshes, { camera, up: 'z' })), [207, 165, 137]);
  });

  test.each([
    ['tiny', 1e-20, 0],
    ['huge', 1e20, 0],
    ['far off', 1, 4e7],
  ])('a %s model is framed and ordered', async (_, size, shift) => {
    const meshes = [quad(0, GREEN, 0.5), quad(0.01, RED, 0.5), quad(-0.01, BLUE, 0.5)].map(
      (mesh) => ({ ...mesh, positions: mesh.positions.map((value) => value * size + shift) }),
    );
    expectColor(pixelAt(await draw(meshes, { camera: undefined })), [207, 165, 137]);
  });
});

test('an image too large for one strip has no seam between them', async () => {
  const camera = { position: [0, 0, 2], target: [0, 0, 0], fovY: 90 };
  const fields = { ...FRONT, camera, width: 8192, height: 520 };
  const frame = await render(buildScene([quad(0, RED, 0.5, 1)]), fields);
  expect(frame.stats).toMatchObject({ exact: true, bands: 2, coveredPixels: 260 * 260 });
  for (let y = 0; y < 520; y++) {
    expectColor(pixelAt(frame, 4096, y), y >= 130 && y < 390 ? [255, 188, 188] : WHITE);
  }
});

test('a one-pixel image works', async () => {
  const frame = await render(buildScene([quad(0, RED, 0.5)]), { ...FRONT, width: 1, height: 1 });
  expectColor(pixelAt(frame), [255, 188, 188]);
});

test('unsorted blending follows the file, and says that it is not exact', async () => {
  const quads = [quad(-1, BLUE, 0.5), quad(0, GREEN, 0.5), quad(1, RED, 0.5)];
  const draw = (meshes) => render(buildScene(meshes), { ...FRONT, method: 'unsorted' });
  expectColor(pixelAt(await draw(quads)), [207, 165, 137]);
  const reversed = await draw(quads.toReversed());
  expectColor(pixelAt(reversed), [137, 165, 207]);
  expect(reversed.stats).toMatchObject({ exact: false, maxLayers: null });
});

test('a frame is the same every time, and times its passes', async () => {
  const [first, second] = [await render(soup(6)), await render(soup(6))];
  expect(differences(first, second, 0)).toEqual([]);
  expect(second.stats.passes.map(({ name }) => name)).toContain('resolve');
  expect(second.stats.passes.every(({ ms }) => ms > 0)).toBe(true);
});
