import { describe, expect, test } from 'vitest';
import { triangleCount } from '../../scene/scene.ts';
import { iges, step } from '../testing/cad-samples.ts';
import { boxOf, load, near, pathsOf } from '../testing/load.ts';

const loadStep = (text, limits) => load({ 'a.step': text }, limits);

describe('STEP', { timeout: 60_000 }, () => {
  const bolt = { name: 'bolt', color: [1, 0.5, 0] };
  const cover = { name: 'c\\X2\\0153\\X0\\ur', color: [1, 0.5, 0], transparency: 0.75 };
  const joint = {
    name: 'joint',
    parts: [
      [bolt, 0],
      [bolt, 2],
    ],
  };
  const arm = {
    name: 'arm',
    parts: [
      [joint, 0],
      [cover, 4],
    ],
  };
  const robot = {
    name: 'robot',
    parts: [
      [arm, 0],
      [bolt, 10],
    ],
  };

  test('keeps the hierarchy, instances, colours and opacity of an assembly, in its own unit', async () => {
    const scene = await loadStep(step(robot, { inches: true }));
    expect(pathsOf(scene)).toEqual([
      'robot/arm/joint/bolt',
      'robot/arm/joint/bolt',
      'robot/arm/cœur',
      'robot/bolt',
    ]);
    expect(scene).toMatchObject({ unit: 'inch', up: 'z', warnings: [] });
    expect(scene.parts.map(({ bounds }) => bounds.min[0])).toEqual(near([0, 2, 4, 10]));
    expect(boxOf(scene)).toEqual(near([0, 0, 0, 11, 1, 1]));
    expect([triangleCount(scene), scene.meshes.length]).toEqual([16, 1]);
    const [opaque, , glass] = scene.parts.map(({ material }) => material);
    expect(opaque).toMatchObject({ color: near([1, 0.214, 0, 1]), alphaMode: 'opaque' });
    expect(glass).toMatchObject({ color: near([1, 0.214, 0, 0.25]), alphaMode: 'blend' });
  });

  test('is held to the limits', async () => {
    await expect(loadStep(step(robot), { maxTriangles: 15 })).rejects.toThrow('--max-triangles');
    await expect(loadStep(step(robot), { maxNodeDepth: 3 })).rejects.toThrow('--max-node-depth');
  });

  test('refuses an assembly of billions, or of itself, before it is meshed', async () => {
    const doubled = Array(40)
      .fill()
      .reduce(
        (inner) => ({
          name: 'twice',
          parts: [
            [inner, 0],
            [inner, 1],
          ],
        }),
        bolt,
      );
    await expect(loadStep(step(doubled))).rejects.toMatchObject({ code: 'too-large' });
    const ring = { name: 'ring', parts: [] };
    ring.parts.push([ring, 0]);
    await expect(loadStep(step(ring))).rejects.toThrow(/"ring" contains itself/);
  });

  test('says when it is cut short, and what it refers to in vain', async () => {
    await expect(loadStep(step().slice(0, 900))).rejects.toThrow(/a.step, line \d+: .*cut short/);
    const more = "#900=DOCUMENT_FILE('wheel.stp','','',#901,'',$);\nENDSEC;\nEND";
    const { warnings } = await loadStep(step().replace('ENDSEC;\nEND', more));
    expect(warnings.join()).toMatch(/lacks.*"#901".*other files.*"wheel.stp"/);
  });

  test('in another unit is scaled to that of the first model', async () => {
    const scene = await load({ 'a.step': step(), 'b.step': step(bolt, { inches: true }) });
    expect([scene.unit, boxOf(scene)]).toEqual(['millimetre', near([0, 0, 0, 25.4, 25.4, 25.4])]);
    expect(scene.warnings).toEqual([expect.stringMatching(/scaled .*millimetre: "b.step"/)]);
  });
});

describe('IGES', { timeout: 60_000 }, () => {
  test.each([
    ['2,2HMM', 'millimetre'],
    ['1,4HINCH', 'inch'],
    ['6,1HM', 'metre'],
  ])('with the unit %s keeps its coordinates, name and colour', async (written, unit) => {
    const scene = await load({ upload: iges(written) });
    expect(scene).toMatchObject({ unit, up: 'z', warnings: [] });
    expect(boxOf(scene)).toEqual(near([0, 0, 0, 2, 3, 0]));
    expect(scene.parts).toMatchObject([{ name: 'lid', material: { color: [1, 0, 0, 1] } }]);
  });

  test('may have no line ends', async () => {
    expect(triangleCount(await load({ upload: iges().replaceAll('\n', '') }))).toBe(2);
  });

  test.each([
    [iges().slice(0, -100), /cut short/],
    [iges().replace('A lid    ', 'A lid'), /line 1: column 73/],
  ])('refuses broken file %#', async (text, message) => {
    await expect(load({ 'a.igs': text })).rejects.toThrow(message);
  });
});
