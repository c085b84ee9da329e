import { triangleCount } from '@pellucid/core';
import { loadModel } from '@pellucid/core/formats';
import { expect, test } from 'vitest';
import { decodeImage } from '../../../../packages/server/src/import/decode-image.ts';
import { expandZips } from '../../../../packages/server/src/import/expand-zips.ts';
import { GROWTH_CASES } from './growth-cases.ts';

test.each(GROWTH_CASES)(
  'the files of $name hold what they are said to',
  { timeout: 60_000 },
  async ({ name, of, make }) => {
    const files = Object.entries(await make(8)).map(([path, content]) => ({
      path,
      bytes: Buffer.from(content),
    }));
    const scene = await loadModel(await expandZips(files, Infinity), { decodeImage });
    expect(scene.warnings).toHaveLength(name === 'Missing textures' ? 1 : 0);
    // Eight wedges have as many tops and bottoms, and eight outer walls.
    if (of === 'wedges') expect(triangleCount(scene)).toBe(32);
    // About eight: those of a square of 4 by 4 vertices.
    else if (of === 'points' || of === 'segments')
      expect(triangleCount(scene)).toBe(of === 'points' ? 16 : 12);
    else expect(of === 'triangles' ? triangleCount(scene) : scene.parts.length).toBe(8);
  },
);
