import { describe, expect, test } from 'vitest';
import { colorBySchema } from '../protocol/index.ts';
import { buildScene } from './build-scene.ts';
import { linearToSrgb } from './color.ts';
import { pointOf, verticesOf } from './instances.ts';
import { Recolourings, recolour } from './recolour.ts';
import { createMaterial } from './scene.ts';
import { withTriangles } from './simplify.ts';

const by = (scene, colorBy) => recolour(scene, colorBySchema.parse(colorBy));

const material = createMaterial({ color: [1, 0, 0, 0.5], alphaMode: 'blend' });
const square = (...arrays) => ({
  name: 'square',
  material,
  positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0],
  indices: [0, 1, 2, 0, 2, 3],
  arrays,
});
const array = (on, values, components = 1) => ({ name: 'T', on, components, values });

/** Something of each corner of each of a part's primitives. */
const atCorners = (scene, part, read) =>
  Array.from({ length: part.triangleCount }, (_, i) =>
    verticesOf(scene, part, part.firstTriangle + i).map(read),
  ).flat();

const shapeOf = (scene) =>
  scene.parts.map((part) => atCorners(scene, part, (vertex) => pointOf(scene, part, vertex)));

/** The texel at each corner of the first part. Under the map `gray` it is 255 times the share. */
function texelsOf(scene) {
  const { width, height, data } = scene.parts[0].material.colorTexture.bitmap;
  return atCorners(scene, scene.parts[0], (vertex) => {
    const [u, v] = scene.uvs.subarray(4 * vertex);
    const column = Math.max(0, Math.min(Math.floor(u * width), width - 1));
    return data[4 * (Math.floor(v * height) * width + column)];
  });
}

describe('by an array', () => {
  const gray = { array: 'T', map: 'gray' };

  test('spans its values, shares the geometry, and keeps alpha and the other parts', () => {
    const scene = buildScene([square(array('vertices', [10, 11, 15, 12])), square()]);
    const coloured = by(scene, gray);
    expect(texelsOf(coloured)).toEqual([0, 51, 255, 0, 255, 102]);
    expect(coloured.colorScale).toEqual({ title: 'T', range: [10, 15], map: 'gray' });
    expect(coloured.positions).toBe(scene.positions);
    expect(coloured.parts[0].material).toMatchObject({ color: [1, 1, 1, 0.5], alphaMode: 'blend' });
    expect(coloured.parts[1].material).toBe(material);
  });

  test('takes a range in either direction, and a component or the length', () => {
    const scene = buildScene([square(array('vertices', [0, 0, 3, 4, 0, -1, 6, 8], 2))]);
    expect(texelsOf(by(scene, { ...gray, range: [5, 0] }))).toEqual([255, 0, 204, 255, 204, 0]);
    expect(by(scene, gray).colorScale).toMatchObject({ title: '|T|', range: [0, 10] });
    expect(by(scene, { ...gray, component: 1 }).colorScale.range).toEqual([-1, 8]);
    expect(() => by(scene, { ...gray, component: 2 })).toThrow(/"T" has 2/);
    expect(() => by(scene, { array: 't' })).toThrow(/no array "t"; it has "T"/);
  });

  test('gives each cell one colour, also in a simplified copy', () => {
    const scene = buildScene([square(array('primitives', [1, 2])), square()]);
    const coloured = by(scene, gray);
    expect(texelsOf(coloured)).toEqual([0, 0, 0, 255, 255, 255]);
    expect(shapeOf(coloured)).toEqual(shapeOf(scene));
    const fewer = { indices: Uint32Array.of(0, 2, 3, 4, 5, 6), meshSizes: [1, 1] };
    const simplified = withTriangles(scene, fewer);
    expect(texelsOf(by(simplified, gray))).toEqual([255, 255, 255]);
  });

  test('draws what has an unknown corner in grey, and a constant in the middle', () => {
    const of = (values) => texelsOf(by(buildScene([square(array('vertices', values))]), gray));
    expect(of([0, NaN, 5, 1])).toEqual([150, 150, 150, 0, 255, 51]);
    expect(of([7, 7, 7, 7])).toEqual(Array(6).fill(128));
  });
});

describe('by direction', () => {
  const line = (positions) => ({ ...square(), kind: 'segments', positions, indices: [0, 1, 1, 2] });
  const colorsOf = (scene, part) =>
    atCorners(scene, scene.parts[part], (vertex) =>
      Array.from(scene.colors.subarray(4 * vertex, 4 * vertex + 3), (value) =>
        linearToSrgb(value).toFixed(1),
      ).join(),
    );
  const [red, green, blue] = ['1.0,0.0,0.0', '0.0,1.0,0.0', '0.0,0.0,1.0'];

  test('keeps a smooth line joined, and cuts colours at a corner', () => {
    const smooth = by(buildScene([line([0, 0, 0, -3, 4, 0, -6, 8, 0])]), 'direction');
    expect(colorsOf(smooth, 0)).toEqual(Array(6).fill('0.6,0.8,0.0'));
    expect(smooth.indices[1]).toBe(smooth.indices[3]);
    const bent = by(buildScene([line([0, 0, 0, 1, 0, 0, 1, 0, 1])]), 'direction');
    expect(colorsOf(bent, 0)).toEqual([red, red, red, blue, blue, blue]);
  });

  test('follows each instance as it is turned', () => {
    const straight = line([0, 0, 0, 1, 0, 0, 2, 0, 0]);
    const placed = (...axes) => ({
      ...straight,
      transform: Float64Array.of(...axes, 0, 0, 1, 0, 0, 0, 0, 1),
    });
    const scene = buildScene([
      placed(1, 0, 0, 0, 0, 1, 0, 0),
      square(),
      placed(0, 1, 0, 0, -1, 0, 0, 0),
    ]);
    const coloured = by(scene, 'direction');
    expect([colorsOf(coloured, 0)[0], colorsOf(coloured, 2)[0]]).toEqual([red, green]);
    expect(shapeOf(coloured)).toEqual(shapeOf(scene));
    expect(() => by(buildScene([square()]), 'direction')).toThrow(/has none/);
  });
});

test('the latest recolourings are kept, and the others released', () => {
  const scene = buildScene([square(array('vertices', [1, 2, 3, 4]))]);
  const released = [];
  const kept = new Recolourings((old) => released.push(old.colorScale.map));
  const of = (map) => kept.of(scene, colorBySchema.parse({ array: 'T', map }));
  const [first] = [of('gray'), of('turbo')];
  expect(of('gray')).toBe(first);
  expect(kept.of(scene, 'material')).toBe(scene);
  of('magma');
  expect(released).toEqual(['turbo']);
  kept.forget(scene);
  expect(released).toEqual(['turbo', 'gray', 'magma']);
});
