import { expect, test, vi } from 'vitest';
import { ifc } from '../testing/cad-samples.ts';
import { boxOf, load, near, pathsOf } from '../testing/load.ts';

vi.setConfig({ testTimeout: 60_000 });

test.each([
  [false, 'millimetre'],
  [true, 'foot'],
])(
  'keeps storeys, classes, instances and glazing, in the unit and axes of file %#',
  async (feet, unit) => {
    const scene = await load({ upload: ifc({ feet }) });
    expect(scene).toMatchObject({ unit, up: 'z', warnings: [] });
    expect(boxOf(scene)).toEqual(near([0, 0, 10, 6, 2, 13]));
    expect(pathsOf(scene)).toEqual([
      "House/Étage; 1/IfcPlate/Anne's",
      expect.stringMatching(/^House\/Étage; 1\/IfcPlate\/IfcPlate \d+$/),
    ]);
    expect(scene.meshes).toHaveLength(1);
    expect(scene.parts[1].material).toMatchObject({
      color: near([1, 0.214, 0, 0.25]),
      alphaMode: 'blend',
    });
  },
);

test.each([
  [ifc().slice(0, -60), {}, /cut short/],
  [ifc().replace("'IFC4'", "'IFC9'"), {}, /schema is not/],
  [ifc(), { maxTriangles: 23 }, /--max-triangles/],
  [ifc(), { maxNodeDepth: 2 }, /--max-node-depth/],
])('refuses file %#', async (text, limits, message) => {
  await expect(load({ 'a.ifc': text }, limits)).rejects.toThrow(message);
});
