import { loadModel } from '@pellucid/core/formats';
import { expect, test } from 'vitest';
import { useRenderer } from './testing/renderer.ts';

const render = useRenderer();

/** A square whose value runs from 0 at its left to 1 at its right, with no vertex between. */
const SQUARE = `# vtk DataFile Version 3.0
square
ASCII
DATASET POLYDATA
POINTS 4 float
-1 -1 0 1 -1 0 1 1 0 -1 1 0
POLYGONS 1 5
4 0 1 2 3
POINT_DATA 4
SCALARS T float
0 1 1 0
`;

test.each(['auto', 'reference'])(
  '%s interpolates values, and then colours them',
  async (method) => {
    const scene = await loadModel([{ path: 'a.vtk', bytes: Buffer.from(SQUARE) }], {});
    const { pixels, stats } = await render(scene, {
      method,
      width: 128,
      height: 128,
      shading: 'unlit',
      camera: { position: [0, 0, 1], target: [0, 0, 0], fovY: 90 },
      colorBy: { array: 'T', map: 'gray', range: [0.25, 0.75] },
    });
    for (let x = 0; x < 128; x++) {
      const share = Math.min(Math.max(((x + 0.5) / 128 - 0.25) / 0.5, 0), 1);
      expect(Math.abs(pixels[4 * (8 * 128 + x)] - 255 * share)).toBeLessThan(2.5);
    }
    expect(stats.colorScale).toEqual({ title: 'T', range: [0.25, 0.75], map: 'gray' });
    // The legend's plate.
    expect(pixels[4 * (122 * 128 + 122)]).toBe(32);
  },
);
