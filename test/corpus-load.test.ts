import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describeScene } from '@pellucid/core';
import { loadModel, sideFilesOf } from '@pellucid/core/formats';
import { describe, expect, test } from 'vitest';
import { decodeImage } from '../packages/server/src/import/decode-image.ts';

const corpus = process.env.PELLUCID_CORPUS;

function manifestOf(folder) {
  const location = corpus && join(corpus, folder, 'manifest.json');
  const entries =
    location && existsSync(location) ? JSON.parse(readFileSync(location, 'utf8')) : [];
  return entries.map((entry) => ({ ...entry, path: posix.join(folder, entry.path) }));
}

const manifest = manifestOf('.');
const more = manifestOf('more');

/** A file and all that it names, directly or not, as far as they exist. */
function gather(path) {
  if (!existsSync(join(corpus, path))) return [];
  const file = { path, bytes: readFileSync(join(corpus, path)) };
  const named = sideFilesOf(file).map((name) => posix.join(posix.dirname(path), name));
  return [file, ...named.flatMap(gather)];
}

const load = (path) => loadModel(gather(path), { decodeImage });

function expectBounds({ bounds }, [min, max], tolerance) {
  const diagonal = Math.hypot(...min.map((low, axis) => max[axis] - low));
  const found = [...bounds.min, ...bounds.max];
  const errors = [...min, ...max].map((value, i) => Math.abs(value - found[i]));
  expect(Math.max(...errors)).toBeLessThan(tolerance * diagonal);
}

describe.skipIf(more.length === 0)('the corpus of more formats', { timeout: 120_000 }, () => {
  test.each(more)('$path', async (entry) => {
    const scene = await load(entry.path);
    const { parts, warnings } = scene;
    const { triangles, segments, points, arrays } = describeScene(scene);
    if (entry.triangles !== null) expect(triangles).toBe(entry.triangles);
    else if (!entry.elements) expect(parts).toHaveLength(entry.solids);
    expect([segments, points]).toEqual([entry.segments ?? 0, entry.points ?? 0]);
    expectBounds(scene, entry.bounds, entry.triangles === null ? 1e-3 : 1e-4);
    const named = [...(entry.pointArrays ?? []), ...(entry.cellArrays ?? [])];
    expect(arrays.map(({ name }) => name)).toEqual(named.filter((name) => name !== 'Normals'));
    expect(warnings.join()).not.toMatch(/missing|decoded/);
    expect(scene.unit).toBe(entry.unit ?? null);
    if (entry.upAxis) expect(scene.up).toBe(entry.upAxis.toLowerCase());
    if (entry.parts) expect(new Set(parts.map(({ name }) => name))).toEqual(new Set(entry.parts));
    if (!entry.elements) return;
    const glazing = parts.filter(({ material }) => material.alphaMode === 'blend');
    expect(glazing).toHaveLength(entry.transparentSolids);
    for (const [kind, count] of Object.entries(entry.elements)) {
      const own = parts.filter(({ ancestors }) => ancestors.at(-1) === kind);
      // Copies on other storeys have the same name.
      expect(new Set(own.map(({ ancestors, name }) => `${ancestors} ${name}`)).size).toBe(count);
    }
  });
});

describe.skipIf(!corpus)('the corpus', { timeout: 120_000 }, () => {
  test.each(manifest.filter((entry) => entry.triangles > 0))('$path', async (entry) => {
    const scene = await load(entry.path);
    expect(describeScene(scene).triangles).toBe(entry.triangles);
    // This manifest's bounds are those of the triangles alone.
    const boxes = scene.parts.flatMap(({ mesh, bounds }) =>
      mesh.kind === 'triangles' ? bounds : [],
    );
    const end = (side) =>
      [0, 1, 2].map((axis) => Math[side](...boxes.map((box) => box[side][axis])));
    expectBounds({ bounds: { min: end('min'), max: end('max') } }, entry.bounds, 1e-4);

    for (const values of [scene.normals, scene.colors, scene.uvs]) {
      expect(values?.every(Number.isFinite) ?? true).toBe(true);
    }
    if (!entry.missingUpstream) expect(scene.warnings.join()).not.toMatch(/missing|decoded/);
  });

  test('a PLY file without faces is a point cloud', async () => {
    expect(describeScene(await load('ply/assimp/points.ply'))).toMatchObject({ points: 4 });
  });

  test('"Tr 1" from MeshLab is opaque, and its texture is found', async () => {
    const [{ material }] = (await load('obj/trimesh/fuze.obj')).parts;
    expect(material).toMatchObject({ alphaMode: 'opaque', color: [1, 1, 1, 1] });
    expect(material.colorTexture).not.toBeNull();
  });

  test('padding in STL attribute words is not colour', async () => {
    expect((await load('stl/assimp/Wuson.stl')).colors).toBeNull();
  });

  test('the scanned dragon stays smooth, with few vertices split', async () => {
    const { positions, indices } = await load('bench/dragon.ply');
    expect(positions.length / indices.length).toBeLessThan(0.52);
  });
});
