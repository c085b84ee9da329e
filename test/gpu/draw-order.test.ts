import { buildScene, meshesOf } from '@pellucid/core';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Frame } from '../../packages/core/src/frame/frame.ts';
import { differences, expectMatch } from './testing/pixels.ts';
import { drawPlainly, painted } from './testing/plain-methods.ts';
import { useRenderer } from './testing/renderer.ts';
import {
  BLUE,
  box,
  GREEN,
  paint,
  quad,
  RED,
  SOUP_VIEWS,
  shuffled,
  soup,
  sphere,
} from './testing/scenes.ts';

const render = useRenderer();

const SIZE = { width: 64, height: 48 };

afterEach(() => vi.restoreAllMocks());

/** From now on, each geometry pass draws the primitives that `choose` gives for its own. */
function redraw(choose) {
  const { draw } = Frame.prototype;
  vi.spyOn(Frame.prototype, 'draw').mockImplementation(function (pass) {
    const all = Array.from({ length: this.shot.primitives }, (_, i) => i);
    return draw.call(this, {
      ...pass,
      list: Uint32Array.from(choose([...(pass.list ?? all)], all)),
    });
  });
}

describe('the sorted methods', () => {
  const position = [1, 2, 6];
  const fields = { ...SIZE, camera: { position, target: [0, 0, 0], fovY: 25 } };
  const distanceOf = (point) => -point.reduce((sum, at, i) => sum + at * position[i], 0);

  test('sorted-objects paints parts by the centres of their boxes', async () => {
    const scene = soup(2, 40);
    const byCentre = ({ part: { bounds } }) => distanceOf(bounds.min) + distanceOf(bounds.max);
    const frame = await render(scene, { ...fields, method: 'sorted-objects' });
    expectMatch(frame, drawPlainly(scene, fields, painted(byCentre)), scene, fields);
  });

  test('sorted-triangles paints triangles by their centres', async () => {
    const scene = soup(2, 40);
    const meshes = meshesOf(scene);
    const byCentre = ({ triangle }) =>
      [0, 3, 6].reduce(
        (sum, at) => sum + distanceOf(meshes[triangle].positions.slice(at, at + 3)),
        0,
      );
    const frame = await render(scene, { ...fields, method: 'sorted-triangles' });
    expectMatch(frame, drawPlainly(scene, fields, painted(byCentre)), scene, fields);
  });

  test('of nested balls, sorting triangles gives the exact image, and sorting parts does not', async () => {
    const scene = buildScene([
      paint(sphere([0, 0, 0], 1, 16), RED, 0.4),
      paint(sphere([0, 0, 0], 0.5, 12), BLUE, 0.6),
    ]);
    const wrong = async (method) =>
      differences(
        await render(scene, { ...SIZE, method }),
        await render(scene, { ...SIZE, method: 'reference' }),
      ).length;
    expect(await wrong('sorted-triangles')).toBeLessThan(5);
    expect(await wrong('sorted-objects')).toBeGreaterThan(200);
  });
});

// On hardware, a pixel's fragments reach its shaders in any order. The soup has many ties.
test.each([
  'bucket',
  'adaptive-bucket',
  { id: 'k-plus', k: 3 },
  { id: 'mlab', k: 3 },
  { id: 'adaptive-transparency', k: 3 },
])('%o gives the same frame whatever order fragments arrive in', async (method) => {
  const [scene, fields] = [soup(3, 70), { ...SIZE, ...SOUP_VIEWS.perspective, method }];
  const inOrder = await render(scene, fields);
  redraw((list) => shuffled(list, 1));
  const frame = await render(scene, fields);
  expect(differences(frame, inOrder, method.id === 'adaptive-transparency' ? 1 : 0)).toEqual([]);
  expect(frame.stats.fragments).toEqual(inOrder.stats.fragments);
});

describe('occupancy culling rejects triangles before they are rasterised', () => {
  const method = { id: 'list-k-buffer', k: 1, culling: 'occupancy' };

  test('all but the nearest of many tilted sheets', async () => {
    const scene = buildScene(Array.from({ length: 40 }, (_, i) => quad(-i / 2, RED, 0.1, 20)));
    const camera = { position: [1, 0, 5], target: [0, 0, 0], orthoHeight: 2 };
    let drawn: number[];
    redraw((list) => (drawn = list));
    await render(scene, { ...SIZE, camera, method });
    expect(drawn).toEqual([0, 1]);
  });

  test.each([
    SOUP_VIEWS.perspective,
    SOUP_VIEWS.orthographic,
    { ...SOUP_VIEWS.inside, sections: [{ point: [0.5, 0, 0], normal: [1, 0.2, 0] }] },
  ])('and never one that has a fragment to keep: %o', async (view) => {
    const scene = buildScene([
      ...meshesOf(soup(5, 30)),
      paint(sphere([0, 0, 0], 0.9, 24), GREEN, 0.3),
      paint(box([-0.6, -0.6, -0.6], [0.6, 0.6, 0.6]), BLUE, 0.3),
      paint({ kind: 'segments', positions: [-1, 0, 0, 1, 1, -1], indices: [0, 1] }, RED, 0.5),
    ]);
    const fields = { width: 131, height: 77, ...view, method };
    const frame = await render(scene, fields);
    redraw((_, all) => all);
    const unrejected = await render(scene, fields);
    expect(differences(frame, unrejected, 0)).toEqual([]);
    expect(frame.stats.fragments).toEqual(unrejected.stats.fragments);
  });
});
