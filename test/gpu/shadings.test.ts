import { buildScene, builtInScenes } from '@pellucid/core';
import { describe, expect, test } from 'vitest';
import { differences, expectColor, expectMatch, pixelAt, toBytes } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';
import { BLACK, BLUE, box, FRONT, paint, quad, SOUP_VIEWS, soup, stack } from './testing/scenes.ts';

const render = useRenderer();

/** `auto` shades as it resolves, and the other methods in a render pass. */
const WAYS = ['auto', 's-buffer', 'reference'];

describe.each(WAYS)('with %s', (method) => {
  test('xray is faint face on, and more opaque at a slant', async () => {
    const scene = buildScene([quad(0, BLACK, 1)]);
    for (const cosine of [1, 0.5, 0.2]) {
      const position = [5 * Math.sqrt(1 - cosine ** 2), 0, 5 * cosine];
      const camera = { ...FRONT.camera, position };
      const frame = await render(scene, { ...FRONT, camera, method, shading: 'xray' });
      const through = 0.96 - 0.76 * (1 - cosine) ** 3;
      expectColor(pixelAt(frame), toBytes([through, through, through]));
    }
  });
});

test('xray matches the reference, back faces and all', async () => {
  const [scene, fields] = [
    soup(1),
    { width: 48, height: 36, ...SOUP_VIEWS.perspective, shading: 'xray' },
  ];
  const expected = await render(scene, { ...fields, method: 'reference' });
  for (const method of ['auto', 's-buffer'])
    expectMatch(await render(scene, { ...fields, method }), expected, scene, fields);
});

describe.each(['auto', 'reference'])('interference with %s', (method) => {
  const effect = { id: 'interference', surface: 0, color: '#ff0000' };
  const block = (from, to) => paint(box(from, to), BLUE, 1);
  const draw = (meshes, fields = {}) =>
    render(buildScene(meshes), { ...FRONT, method, effect, ...fields });
  const marked = ({ pixels }) => pixels.filter((value, i) => i % 4 === 1 && value === 0).length;
  const first = block([-1, -1, -1], [0.25, 0.5, 0]);

  test('marks just the overlap, whichever way faces point, and from within it', async () => {
    const second = block([-0.25, 0, -0.5], [1, 1, 1]);
    const frame = await draw([first, second]);
    expect(marked(frame)).toBe(8 * 8);
    expectColor(pixelAt(frame, 16, 12), [255, 0, 0]);
    const insideOut = { ...second, indices: second.indices.toReversed() };
    expect(differences(await draw([first, insideOut]), frame, 0)).toEqual([]);
    const camera = { position: [0, 0.25, -0.2], target: [0, 0.25, -1], fovY: 40 };
    expect(marked(await draw([first, second], { camera }))).toBe(32 * 32);
    expect(marked(await draw([first, second], { effect: { ...effect, tolerance: 0.6 } }))).toBe(0);
  });

  test('leaves parts that only touch, from any side', async () => {
    const meshes = [first, block([-0.6, -0.7, 0], [0.9, 0.8, 1]), block([0.25, -1, -1], [1, 0, 0])];
    for (const azimuth of [0, 1, 37, 89, 200]) {
      const camera = { azimuth, elevation: azimuth % 40 };
      expect(marked(await draw(meshes, { camera, effect: { ...effect, tolerance: 0 } }))).toBe(0);
    }
  });

  test('leaves a part that overlaps itself, and a sheet through a part', async () => {
    const other = box([-0.25, 0, -0.5], [1, 1, 1]);
    const offset = first.positions.length / 3;
    const positions = [...first.positions, ...other.positions];
    const indices = [...first.indices, ...[...other.indices].map((i) => i + offset)];
    const both = paint({ positions, indices }, BLUE, 1);
    expect(marked(await draw([both, quad(-0.3, BLUE, 1)]))).toBe(0);
  });
});

test('interference matches the reference', async () => {
  const scene = builtInScenes.find(({ id }) => id === 'csg').create();
  const fields = { width: 48, height: 36, effect: 'interference' };
  const expected = await render(scene, { ...fields, method: 'reference' });
  expect(differences(await render(scene, fields), expected).length).toBeLessThan(3);
});

test('faint layers still count behind a nearly opaque one', async () => {
  const layers = 40_000;
  const faint = Array.from({ length: layers }, (_, i) => [-i / layers, [0, 0, 0, 2.9e-6]]);
  const scene = buildScene([stack([[1, [0, 0, 0, 0.99]], ...faint])]);
  const frame = await render(scene, { ...FRONT, width: 1, height: 1 });
  const through = 0.01 * (1 - 2.9e-6) ** layers;
  expect(pixelAt(frame)).toEqual([...toBytes([through, through, through]), 255]);
});
