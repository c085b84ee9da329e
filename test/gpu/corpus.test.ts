import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel } from '@pellucid/core/formats';
import { expect, test } from 'vitest';
import { RERUNS } from './testing/conformance.ts';
import { FORCED_AUTOS } from './testing/methods.ts';
import { differences } from './testing/pixels.ts';
import { useRenderer } from './testing/renderer.ts';

const render = useRenderer();
const corpus = process.env.PELLUCID_CORPUS;

// The most layers along Z at 512x512, as the corpus's manifest has them.
const MODELS = [
  ['bunny.ply', 11],
  ['dragon.ply', 12],
  ['sintel_hair.ply', 156],
  ['skeleton.glb', 26],
  ['cad_robot.glb', 52],
];

test.skipIf(!corpus).each(RERUNS ? MODELS : MODELS.slice(0, 1))(
  '%s is exact at 1920x1080, and matches the reference',
  async (path, layers) => {
    const bytes = readFileSync(join(corpus, 'bench', path));
    const scene = await loadModel([{ path, bytes }], { decodeImage: () => Promise.reject() });

    const small = { width: 128, height: 128, opacity: 0.3 };
    const expected = await render(scene, { ...small, method: 'reference' });
    for (const method of FORCED_AUTOS) {
      const frame = await render(scene, { ...small, method }, { keep: true });
      expect(frame.stats).toMatchObject({ exact: true, rasteriser: method.rasteriser });
      // The reference works in doubles, so now and then it snaps a corner to another step.
      expect(differences(frame, expected).length).toBeLessThan(
        0.003 * expected.stats.coveredPixels,
      );
    }

    const camera = { azimuth: 0, elevation: 0, projection: 'orthographic' };
    const method = { id: 'auto', strategy: 'one-pass' };
    const { stats } = await render(scene, {
      width: 1920,
      height: 1080,
      opacity: 0.3,
      camera,
      method,
    });
    expect(stats).toMatchObject({ exact: true, fragments: { dropped: 0 } });
    expect(stats.maxLayers).toBeGreaterThan(0.7 * layers);
    expect(stats.maxLayers).toBeLessThan(2 * layers);
  },
);
