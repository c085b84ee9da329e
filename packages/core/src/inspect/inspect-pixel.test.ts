import { expect, test } from 'vitest';
import { setUpShot } from '../effects/index.ts';
import { renderReference } from '../reference/render.ts';
import { parseRenderRequest } from '../request.ts';
import { buildScene } from '../scene/build-scene.ts';
import { cubeAndSphere } from '../scene/built-in/csg.ts';
import { planes } from '../scene/built-in/layered.ts';
import { square } from '../scene/built-in/shapes.ts';
import { createMaterial } from '../scene/scene.ts';
import { inspectPixel } from './inspect-pixel.ts';
import { parsePixelRequest } from './pixel-request.ts';

const EYE = { position: [0, 0, 5], target: [0, 0, 0] };
const VIEW = {
  scene: 'any',
  width: 8,
  height: 8,
  shading: 'unlit',
  camera: { ...EYE, orthoHeight: 1 },
};

function quad(name, z, color, half = 1) {
  const alphaMode = color[3] < 1 ? 'blend' : 'opaque';
  return { name, ...square(z, half), material: createMaterial({ color, alphaMode }) };
}

const inspect = (scene, fields = {}) =>
  inspectPixel(scene, parsePixelRequest({ ...VIEW, x: 4, y: 4, ...fields }));

const stack = buildScene([
  quad('green', 0, [0, 1, 0, 0.25]),
  quad('hidden', -2, [1, 1, 0, 0.5]),
  quad('wall', -1, [0, 0, 1, 1]),
  quad('red', 1, [1, 0, 0, 0.5]),
]);

test.each([{ orthoHeight: 1 }, { fovY: 10 }])('quads have their closed form, with %o', (lens) => {
  const depth = (value) => expect.closeTo(value, 5);
  expect(inspect(stack, { camera: { ...EYE, ...lens } })).toMatchObject({
    color: '#bc63a5',
    alpha: 1,
    layers: [
      { part: 'red', depth: depth(4), facing: 'front', color: '#ff0000', alpha: 0.5, share: 0.5 },
      { part: 'green', depth: depth(5), color: '#00ff00', alpha: 0.25, share: 0.125 },
    ],
    opaque: [{ part: 'wall', depth: depth(6), color: '#0000ff', alpha: 1, share: 0.375 }],
    background: { color: '#ffffff', share: 0 },
  });
});

test('from behind, faces are back faces', () => {
  const { layers } = inspect(stack, { camera: { ...VIEW.camera, position: [0, 0, -5] } });
  expect(layers).toMatchObject([{ part: 'hidden', facing: 'back' }]);
});

test('of coplanar layers, the later is in front', () => {
  const scene = buildScene([quad('first', 0, [1, 0, 0, 0.5]), quad('last', 0, [0, 1, 0, 0.5])]);
  expect(inspect(scene).layers.map(({ part }) => part)).toEqual(['last', 'first']);
});

test('an edge through a pixel covers two of its four samples', () => {
  const scene = buildScene([quad('red', 0, [1, 0, 0, 0.5], 2.5 / 8)]);
  const { layers, background } = inspect(scene, { x: 6, samples: 4 });
  expect(layers).toMatchObject([{ coverage: 0.5, alpha: 0.5, share: 0.25 }]);
  expect(background.share).toBe(0.75);
});

test('a limit sums up the rest of 70,000 layers', () => {
  const [count, alpha] = [70_000, 1e-5];
  const scene = buildScene(
    Array.from({ length: count }, (_, i) => quad(`${i}`, -i / count, [0, 0, 0, alpha])),
  );
  const { layers, omitted, background } = inspect(scene, { limit: 3 });
  expect(layers.map(({ part }) => part)).toEqual(['0', '1', '2']);
  expect(omitted.count).toBe(count - 3);
  expect(background.share).toBeCloseTo((1 - alpha) ** count, 9);
  expect(omitted.share).toBeCloseTo((1 - alpha) ** 3 - background.share, 9);
});

const INSIDE = { position: [0.1, 0.2, 0.05], target: [1, 0, -0.4], fovY: 120 };

test.each([
  [planes, { samples: 4, background: 'transparent' }],
  [planes, { camera: INSIDE, samples: 4 }],
  [
    cubeAndSphere,
    { samples: 4, camera: { azimuth: 40, elevation: 25, projection: 'orthographic' } },
  ],
  [cubeAndSphere, { effect: 'csg', opacity: 0.5 }],
  [cubeAndSphere, { effect: 'translucency' }],
])("each pixel is the reference's, and its shares sum to 1: case %#", (create, fields) => {
  const scene = create();
  const request = parseRenderRequest({ scene: 'any', width: 9, height: 7, ...fields });
  const { pixels } = renderReference(setUpShot(scene, request));
  for (let i = 0; i < 9 * 7; i++) {
    const found = inspectPixel(scene, { ...request, x: i % 9, y: Math.floor(i / 9) });
    const bytes = [...Buffer.from(found.color.slice(1), 'hex'), Math.round(255 * found.alpha)];
    expect(bytes).toEqual([...pixels.subarray(4 * i, 4 * i + 4)]);
    const parts = [...found.layers, ...found.opaque, found.background];
    expect(parts.reduce((total, { share }) => total + share, found.absorbed)).toBeCloseTo(1, 9);
  }
});
