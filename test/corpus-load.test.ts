import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { triangleCount } from '@pellucid/core';
import { loadModel, sideFilesOf } from '@pellucid/core/formats';
import { describe, expect, test } from 'vitest';
import { decodeImage } from '../packages/server/src/import/decode-image.ts';

const corpus = process.env.PELLUCID_CORPUS;
const manifest = corpus ? JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8')) : [];

/** A file and all that it names, directly or not, as far as they exist. */
function gather(path) {
  if (!existsSync(join(corpus, path))) return [];
  const file = { path, bytes: readFileSync(join(corpus, path)) };
  const named = sideFilesOf(file).map((name) => posix.join(posix.dirname(path), name));
  return [file, ...named.flatMap(gather)];
}

const load = (path) => loadModel(gather(path), { decodeImage });

describe.skipIf(!corpus)('the corpus', { timeout: 120_000 }, () => {
  test.each(manifest.filter((entry) => entry.triangles > 0))('$path', async (entry) => {
    const scene = await load(entry.path);
    expect(triangleCount(scene)).toBe(entry.triangles);

    const [min, max] = entry.bounds;
    const diagonal = Math.hypot(...min.map((low, axis) => max[axis] - low));
    const found = [...scene.bounds.min, ...scene.bounds.max];
    const errors = [...min, ...max].map((value, i) => Math.abs(value - found[i]));
    expect(Math.max(...errors)).toBeLessThan(1e-4 * diagonal);

    for (const values of [scene.normals, scene.colors, scene.uvs]) {
      expect(values?.every(Number.isFinite) ?? true).toBe(true);
    }
    if (!entry.missingUpstream) expect(scene.warnings.join()).not.toMatch(/missing|decoded/);
  });

  test('a model without triangles is refused', async () => {
    const empty = manifest.filter((entry) => entry.triangles === 0);
    expect(empty).not.toHaveLength(0);
    for (const { path } of empty) await expect(load(path)).rejects.toThrow(/no triangles/);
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
