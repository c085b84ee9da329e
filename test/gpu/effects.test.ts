import { buildScene, builtInScenes } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { chooseMethod } from '../../packages/core/src/methods/index.ts';
import { GPU_METHODS } from './testing/methods.ts';
import { differences, expectColor, pixelAt, toBytes } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLUE, box, FRONT, GREEN, paint, quad, RED, shuffled, sphere } from './testing/scenes.ts';

const render = useRenderer();
const renderInBands = useRenderer({ fragmentBudget: 16 * 1024 });

const WHITE = [1, 1, 1];
const TEAL = [0.2, 0.5, 0.7];
const AMBER = [0.8, 0.4, 0.1];

/** Odd, so that the centre pixel's ray is the camera's axis. */
const VIEW = { ...FRONT, width: 33, height: 33 };
const from = (z, lens) => ({ camera: { position: [0, 0, z], target: [0, 0, -9], ...lens } });
const LENSES = [{ fovY: 60 }, { orthoHeight: 2 }];

/** A box between two values of z, wider than any view. */
const slab = (far, near, rgb, name = 'slab') => ({
  ...paint(box([-9, -9, far], [9, 9, near]), rgb, 1),
  name,
});
const ball = (z, radius, rgb, name) => ({ ...paint(sphere([0, 0, z], radius, 48), rgb, 1), name });

const insideOut = (mesh) => ({ ...mesh, indices: mesh.indices.toReversed() });

/** Linear colours, nearest first, each at the same alpha, over white. */
const blended = (colors, alpha) =>
  colors.reduceRight((behind, rgb) => behind.map((v, i) => v + alpha * (rgb[i] - v)), WHITE);

describe.each(['auto', 'reference'])('translucency with %s', (method) => {
  const effect = { id: 'translucency', distance: 1, surface: 0 };
  const draw = (meshes, fields = {}) =>
    render(buildScene(meshes), { ...VIEW, method, effect, ...fields });
  /** White light after the given thickness of each colour. */
  const after = (...media) =>
    WHITE.map((_, i) => media.reduce((light, [rgb, length]) => light * rgb[i] ** length, 1));
  const expectAfter = (pixel, ...media) => expectColor(pixel, toBytes(after(...media)));

  test('a slab absorbs by its thickness times opacity, whichever way its faces point', async () => {
    expectAfter(pixelAt(await draw([slab(0, 1.5, TEAL)])), [TEAL, 1.5]);
    expectAfter(pixelAt(await draw([insideOut(slab(0, 1.5, TEAL))])), [TEAL, 1.5]);
    expectAfter(pixelAt(await draw([slab(0, 1.5, TEAL)], { opacity: 0.4 })), [TEAL, 0.6]);
  });

  test('thickness is measured along the ray', async () => {
    const camera = { position: [3, 0, 4], target: [0, 0, 0], orthoHeight: 2 };
    expectAfter(pixelAt(await draw([slab(0, 1, TEAL)], { camera })), [TEAL, 5 / 4]);
    const wide = await draw([slab(0, 1, TEAL)], from(3, { fovY: 90 }));
    expectAfter(pixelAt(wide, 0, 4), [TEAL, Math.hypot(16, 12, 16.5) / 16.5]);
  });

  test.each([1e-3, 1e3])('by default, a ball of radius %d is four distances thick', async (r) => {
    const fields = { effect: 'translucency', ...from(3 * r, { fovY: 10 }) };
    const through = after([TEAL, 4]).map((light, i) => light * (0.75 + 0.25 * TEAL[i]));
    const expected = through.map((light, i) => 0.25 * TEAL[i] + 0.75 * light);
    expectColor(pixelAt(await draw([ball(0, r, TEAL)], fields)), toBytes(expected));
  });

  test('nested, overlapping and separate solids each absorb', async () => {
    const meshes = [slab(0, 1, TEAL), slab(0.2, 0.4, AMBER), slab(0.7, 1.2, AMBER)];
    expectAfter(pixelAt(await draw([...meshes, slab(-3, -2.5, TEAL)])), [TEAL, 1.5], [AMBER, 0.7]);
  });

  test.each(LENSES)('from inside a solid, it absorbs from the camera on: %j', async (lens) => {
    const frame = await draw([slab(0, 2, TEAL), slab(-0.2, 0.3, AMBER)], from(0.8, lens));
    expectAfter(pixelAt(frame), [TEAL, 0.8], [AMBER, 0.5]);
  });

  test('sheets have no thickness, and a ray through a hole takes the mean chord', async () => {
    const sheets = [quad(3, AMBER, 1), insideOut(quad(-2, AMBER, 1, 1))];
    expectAfter(pixelAt(await draw([slab(0, 1, TEAL), ...sheets])), [TEAL, 1]);
    const globe = ball(0, 1, TEAL);
    const holed = { ...globe, indices: globe.indices.slice(96 * 6 * 2) };
    for (const y of [5, -5]) {
      const camera = { position: [0, y, 0], target: [0, 0, 0], orthoHeight: 2 };
      expectAfter(pixelAt(await draw([holed], { camera })), [TEAL, 4 / 3]);
    }
  });

  test('it filters the background; with none, the pixel is right over white', async () => {
    const meshes = [slab(0, 1, TEAL)];
    expectColor(pixelAt(await draw(meshes, { background: '#00ff00' })), toBytes([0, 0.5, 0]));
    const bare = await draw(meshes, { background: 'transparent' });
    expectColor(pixelAt(bare), [...toBytes([0, 0.3 / 0.8, 0.5 / 0.8]), 204]);
  });

  test('a pixel of 2,400 layers', async () => {
    const slabs = Array.from({ length: 1200 }, (_, i) =>
      slab(i / 600, (i + 1.5) / 600, i < 800 ? TEAL : AMBER),
    );
    const fields = { width: 1, height: 1, opacity: 0.5, ...from(1.9004, { orthoHeight: 2 }) };
    const meshes = [slab(-1, 3, TEAL), ...shuffled(slabs, 1)];
    const frame = await draw(meshes, { ...fields, effect: { ...effect, distance: 2 } });
    expect(frame.stats.maxLayers).toBeGreaterThan(2048);
    expectAfter(pixelAt(frame), [TEAL, (2.9004 + 2) / 4], [AMBER, (1.5 * 340) / 600 / 4]);
  });
});

describe.each(['auto', 'reference'])('CSG with %s', (method) => {
  const draw = (meshes, operation, fields = {}) => {
    const effect = { id: 'csg', operation, a: 'a', b: 'b' };
    return render(buildScene(meshes), { ...VIEW, method, effect, opacity: 0.4, ...fields });
  };
  const expectFaces = (pixel, faces) => expectColor(pixel, toBytes(blended(faces, 0.4)));
  const a = (far, near) => slab(far, near, RED, 'a');
  const b = (far, near) => slab(far, near, BLUE, 'b');

  test.each([
    ['overlapping', [a(0, 2), b(1, 3)], [BLUE, RED], [RED, BLUE], [BLUE, RED]],
    ['nested', [a(0, 3), b(1, 2)], [RED, RED], [BLUE, BLUE], [RED, BLUE, BLUE, RED]],
    ['apart', [a(0, 1), b(2, 3)], [BLUE, BLUE, RED, RED], [], [RED, RED]],
    ['touching', [a(0, 1), b(1, 2)], [BLUE, RED], [], [RED, RED]],
    ['flush', [a(0, 2), b(1, 2)], [BLUE, RED], [BLUE, BLUE], [BLUE, RED]],
    ['equal', [b(0, 1), a(0, 1)], [RED, RED], [RED, RED], []],
    ['inside out', [a(0, 2), insideOut(b(1, 3))], [BLUE, RED], [RED, BLUE], [BLUE, RED]],
    ['three', [a(0, 2), a(1, 3), b(0.5, 1.5)], [RED, RED], [BLUE, BLUE], [RED, BLUE, BLUE, RED]],
  ])('%s boxes', async (_, meshes, ...faces) => {
    for (const [i, operation] of ['union', 'intersection', 'difference'].entries()) {
      expectFaces(pixelAt(await draw(meshes, operation)), faces[i]);
    }
  });

  test('two spheres meet in a lens of the right radius', async () => {
    const balls = [ball(0.6, 1, RED, 'a'), ball(-0.6, 1, BLUE, 'b')];
    const frame = await draw(balls, 'intersection');
    for (let pixel = 0; pixel < 33 * 33; pixel++) {
      const [x, y] = [pixel % 33, Math.floor(pixel / 33)];
      const beyond = Math.hypot(x - 16, y - 16) / 16.5 - 0.8;
      if (Math.abs(beyond) > 0.01) expectFaces(pixelAt(frame, x, y), beyond < 0 ? [BLUE, RED] : []);
    }
  });

  test('a cut face is lit like a surface of its own', async () => {
    const fields = {
      shading: 'lit',
      opacity: 1,
      camera: { position: [2, 1, 5], target: [0, 0, 0] },
    };
    const cut = await draw([a(0, 2), b(1, 3)], 'difference', fields);
    const plain = await render(buildScene([b(0, 1)]), { ...VIEW, ...fields, method: 'reference' });
    expectColor(pixelAt(cut), pixelAt(plain));
  });

  test('faces that coincide but for rounding leave no film', async () => {
    const tilted = (mesh) => {
      const tilt = (v, i, all) => (i % 3 === 2 ? v + 0.3 * all[i - 1] + 0.17 * all[i - 2] : v);
      return { ...mesh, positions: mesh.positions.map(tilt) };
    };
    const punch = { ...b(), ...box([-3.1, -2.7, 0], [2.9, 3.3, 1]) };
    const frame = await draw([a(0, 1), punch].map(tilted), 'difference', from(4, { fovY: 30 }));
    expect(frame.stats.maxLayers).toBe(4);
    expect(new Set(frame.pixels)).toEqual(new Set([255]));
  });

  test.each(LENSES)('the camera may be inside: %j', async (lens) => {
    const meshes = [a(0, 4), a(0.5, 3.5), b(2, 5), b(1, 1.5)];
    const centre = async (...rest) => pixelAt(await draw(meshes, ...rest));
    expectFaces(await centre('difference', from(3, lens)), [BLUE, BLUE, BLUE, RED]);
    expectFaces(await centre('intersection', from(3, lens)), [BLUE, BLUE, BLUE]);
    expectFaces(await centre('union', from(3, lens)), [RED]);
    const onAFace = { camera: { position: [0, 0, 2], target: [1, 0, 2], ...lens } };
    const frame = await draw([a(0, 4), b(2, 5)], 'intersection', onAFace);
    expectFaces(pixelAt(frame, 14), []);
    expectFaces(pixelAt(frame, 18), [BLUE]);
  });

  test('other parts are drawn as they are', async () => {
    const hidden = insideOut(paint(quad(4, RED, 1), RED, 0.5, { doubleSided: false }));
    const meshes = [a(0, 2), b(1, 3), hidden, quad(2.5, GREEN, 0.5)];
    expectColor(pixelAt(await draw(meshes, 'difference', { opacity: 1 })), toBytes([0, 0.5, 0.5]));
    const walled = await draw([...meshes, quad(1.5, RED, 1)], 'difference', { opacity: 1 });
    expectColor(pixelAt(walled), toBytes([0.5, 0.5, 0]));
  });

  test('culling removes the faces that leave the result', async () => {
    const frame = await draw([a(0, 3), b(1, 2)], 'difference', { backfaces: 'cull' });
    expectFaces(pixelAt(frame), [RED, BLUE]);
  });

  test.each([5, 3.5])('a pixel of 2,400 layers, from z = %d', async (z) => {
    const cuts = Array.from({ length: 1200 }, (_, i) => b((i + 1) / 400, (i + 1.5) / 400));
    const fields = { width: 1, height: 1, opacity: 0.0005, ...from(z, { orthoHeight: 2 }) };
    const frame = await draw([a(0, 4), ...shuffled(cuts, 2)], 'difference', fields);
    const faces = [...(z > 4 ? [RED] : []), ...cuts.flatMap(() => [BLUE, BLUE]), RED];
    expect(frame.stats.maxLayers).toBe(faces.length);
    expectColor(pixelAt(frame), toBytes(blended(faces, 0.0005)));
  });

  test('an open operand is refused', async () => {
    const sheet = { ...quad(1, BLUE, 1), name: 'b' };
    await expect(draw([a(0, 2), sheet], 'union')).rejects.toThrow(/^effect\.b: .* is open/);
  });
});

describe.each(['translucency', 'csg'])('%s', (effect) => {
  const scene = builtInScenes.find(({ id }) => id === 'csg').create();
  const fields = { width: 64, height: 48, opacity: 0.6, effect };

  test('gives the same pixels in bands', async () => {
    const banded = await renderInBands(scene, fields);
    expect(banded.stats.bands).toBeGreaterThan(2);
    expect(differences(banded, await render(scene, fields), 0)).toEqual([]);
  });

  test('a method that cannot order layers refuses, with its reason', async () => {
    for (const id of GPU_METHODS) {
      const { method, params } = chooseMethod(id);
      const reason = method.whyUnordered?.(params);
      if (reason) await expect(render(scene, { ...fields, method: id })).rejects.toThrow(reason);
    }
  });
});
