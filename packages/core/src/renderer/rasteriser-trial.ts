import { setUpShot } from '../effects/index.ts';
import { drawImage } from '../frame/draw-image.ts';
import type { Gpu } from '../frame/frame-resources.ts';
import { GpuScene } from '../frame/gpu-scene.ts';
import { RASTERISERS, type Rasteriser } from '../frame/passes.ts';
import { Pool } from '../gpu/pool.ts';
import { Timeline, type TimelineOptions } from '../gpu/timeline.ts';
import { auto } from '../methods/auto/auto.ts';
import { painterOf } from '../methods/method.ts';
import { parseRenderRequest } from '../request.ts';
import { buildScene } from '../scene/build-scene.ts';
import { createMaterial, type Scene } from '../scene/scene.ts';

const SIZE = 768;
const CELLS = 240;

/** The first round compiles, and the best of the others counts. */
const ROUNDS = 4;

/** A sheet of triangles that are each about five pixels in size. */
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
export async function timeRasterisers(shared: Gpu, options: TimelineOptions): Promise<Rasteriser> {
  // A pool and a timeline of its own leave the frame that is under way alone.
  const pool = new Pool(shared.device);
  const gpu = { ...shared, pool, timeline: new Timeline(shared.device, pool, options) };
  const camera = { azimuth: 0, elevation: 0, zoom: 1.4 };
  const fields = { scene: 'trial', width: SIZE, height: SIZE, opacity: 0.5, camera };
  const shot = setUpShot(sheet(), parseRenderRequest(fields));
  const scene = await GpuScene.upload(gpu.device, shot.scene);
  const best = { 'render-pass': Infinity, compute: Infinity };
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const rasteriser of RASTERISERS) {
        gpu.timeline.reset();
        const start = performance.now();
        await drawImage(gpu, shot, scene, painterOf(auto, { strategy: 'one-pass', rasteriser }));
        best[rasteriser] = Math.min(best[rasteriser], performance.now() - start);
      }
    }
  } finally {
    scene.destroy();
    gpu.timeline.destroy();
    pool.clear();
  }
  return best.compute < best['render-pass'] ? 'compute' : 'render-pass';
}
