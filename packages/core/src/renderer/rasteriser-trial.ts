import { Frame } from '../frame/frame.ts';
import type { Gpu } from '../frame/frame-resources.ts';
import { GpuScene } from '../frame/gpu-scene.ts';
import type { Rasteriser } from '../frame/passes.ts';
import { setUpShot } from '../frame/shot.ts';
import { Pool } from '../gpu/pool.ts';
import { parseRenderRequest } from '../request.ts';
import { buildScene } from '../scene/build-scene.ts';
import { createMaterial, type Scene } from '../scene/scene.ts';

const SIZE = 256;
const CELLS = 160;

/** The first round compiles, and the best of the others counts. */
const ROUNDS = 8;

/** A sheet of triangles that are each about a pixel in size. */
function sheet(): Scene {
  const positions: number[] = [];
  const indices: number[] = [];
  for (let y = 0, corner = 0; y <= CELLS; y++) {
    for (let x = 0; x <= CELLS; x++, corner++) {
      positions.push(x, y, 0);
      const above = corner + CELLS + 1;
      if (x < CELLS && y < CELLS)
        indices.push(corner, corner + 1, above, above, corner + 1, above + 1);
    }
  }
  return buildScene([{ name: 'sheet', positions, indices, material: createMaterial() }]);
}

/** Times both rasterisers on a small scene of its own, and gives the faster. */
export async function timeRasterisers(shared: Gpu): Promise<Rasteriser> {
  // A pool of its own leaves the buffers of a frame that is under way alone.
  const gpu = { ...shared, pool: new Pool(shared.device) };
  const camera = { azimuth: 0, elevation: 0, zoom: 1.4 };
  const fields = { scene: 'trial', width: SIZE, height: SIZE, opacity: 0.5, camera };
  const shot = setUpShot(sheet(), parseRenderRequest(fields));
  const scene = new GpuScene(gpu.device, gpu.pipelines.materialLayout, shot.scene);
  const best = { 'render-pass': Infinity, compute: Infinity };
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const rasteriser of ['render-pass', 'compute'] as const) {
        const frame = new Frame(gpu, shot, scene, { x: 0, y: 0, width: SIZE, height: SIZE }, 0);
        frame.rasteriser = rasteriser;
        const start = performance.now();
        await frame.draw({ name: 'trial', shader: 'frame/count', shades: false });
        await frame.read({ ...frame.frameBuffer('layerTally'), size: 4 });
        best[rasteriser] = Math.min(best[rasteriser], performance.now() - start);
      }
    }
  } finally {
    scene.destroy();
    gpu.pool.clear();
  }
  return best.compute < best['render-pass'] ? 'compute' : 'render-pass';
}
